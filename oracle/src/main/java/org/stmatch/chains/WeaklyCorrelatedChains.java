package org.stmatch.chains;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.stmatch.Bracket;
import org.stmatch.Interval;
import org.stmatch.chains.internal.paper.HalfQueue;
import org.stmatch.chains.internal.paper.TopQueueSampler;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.RandomStream;
import org.stmatch.internal.Require;
import org.stmatch.lp.Hardness;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;

/**
 * The paper's lower bound on Balanced Greedy. Half of each offline type's nodes go to TOP and half to BOT. A TOP
 * node is removed by every neighbour's arrival, so those queues are independent. A BOT node is removed only by arrivals
 * that find their TOP neighbours empty. The true queues are stochastically longer.
 *
 * @since 0.1.0
 */
public final class WeaklyCorrelatedChains {
    private final Market market;
    private final List<HalfQueue> halves = new ArrayList<>();

    private record Kind(double departureRate, List<Integer> neighbours) {}

    private WeaklyCorrelatedChains(Market market, IntPredicate kept) {
        this.market = market;
        Map<Kind, Double> arrivalRates = new LinkedHashMap<>();
        for (int offline = 0; offline < market.offlineTypes().size(); offline++) {
            OfflineType type = market.offlineTypes().get(offline);
            List<Integer> neighbours = market.edgesOfOffline(offline).stream()
                    .filter(edge -> kept.test(market.edgeIndex(edge.offline(), edge.online())))
                    .map(Edge::online)
                    .sorted()
                    .toList();
            arrivalRates.merge(new Kind(type.departureRate(), neighbours), type.arrivalRate() / 2, Double::sum);
        }
        arrivalRates.forEach((kind, arrivalRate) -> {
            double demand = ArrayMath.sum(
                    kind.neighbours(),
                    online -> market.onlineTypes().get(online).arrivalRate());
            halves.add(new HalfQueue(arrivalRate, kind.departureRate(), demand, kind.neighbours()));
        });
    }

    /** Returns the chains on the edges that the transformation keeps. Online types keep their original indexes. */
    public static WeaklyCorrelatedChains of(Hardness hardness) {
        return new WeaklyCorrelatedChains(hardness.solution().market(), hardness::keeps);
    }

    /** Returns the chains on all of a market's edges. */
    public static WeaklyCorrelatedChains of(Market market) {
        return new WeaklyCorrelatedChains(market, edge -> true);
    }

    /** Returns the chance that an arrival finds nobody in TOP: exp(-Σ (λ/2)/(μ + Γ)) over its neighbours. */
    public double topEmptyProbability(int onlineType) {
        Objects.checkIndex(onlineType, market.onlineTypes().size());
        return StrictMath.exp(-ArrayMath.sum(halves.stream()
                .filter(half -> half.neighbours().contains(onlineType))
                .mapToDouble(HalfQueue::topMean)
                .toArray()));
    }

    /**
     * Estimates the chance that an arrival finds nobody at all. The samples are independent and bounded, so the
     * interval is the empirical Bernstein bound of Maurer and Pontil (2009), which holds at any sample size.
     *
     * @param alpha the most that the chance of a miss may be
     * @param samples at least 2; 100,000 give a margin of about 0.001
     */
    public Interval allEmptyProbability(int onlineType, long seed, double alpha, int samples) {
        Require.properShare("alpha", alpha);
        Require.atLeast("the number of samples", samples, 2);
        double top = topEmptyProbability(onlineType);
        TopQueueSampler history = new TopQueueSampler(market, halves, onlineType);
        RandomStream random = RandomStream.of(seed, onlineType);
        SummaryStatistics lows = new SummaryStatistics();
        SummaryStatistics highs = new SummaryStatistics();
        for (int sample = 0; sample < samples; sample++) {
            Bracket bottomEmpty = history.bottomEmptyProbability(random);
            lows.addValue(bottomEmpty.lower());
            highs.addValue(bottomEmpty.upper());
        }
        // BOT is never emptier than TOP, so every sample lies between 0 and the chance for TOP.
        double lower = Math.max(0, lows.getMean() - margin(lows, top, alpha / 2));
        double upper = Math.min(top, highs.getMean() + margin(highs, top, alpha / 2));
        double estimate = Math.max(lower, Math.min(upper, (lows.getMean() + highs.getMean()) / 2));
        return new Interval(top * estimate, top * lower, top * Math.max(estimate, upper));
    }

    private static double margin(SummaryStatistics sample, double range, double miss) {
        double log = StrictMath.log(2 / miss);
        return Math.sqrt(2 * sample.getVariance() * log / sample.getN())
                + 7 * range * log / (3.0 * (sample.getN() - 1));
    }
}
