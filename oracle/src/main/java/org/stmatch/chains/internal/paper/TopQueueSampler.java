package org.stmatch.chains.internal.paper;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.stmatch.Bracket;
import org.stmatch.chains.internal.PoissonLaw;
import org.stmatch.internal.ArrayMath;
import org.stmatch.market.Market;
import org.stmatch.market.OnlineType;

/**
 * Draws the past of the TOP queues, given that one online type finds its own empty now. They are reversible, so the
 * past is drawn by running forward from their stationary law. Given that past, the type's BOT neighbours hold a Poisson
 * number of nodes: the arrival rate times the chance of having survived, integrated over all ages.
 */
public final class TopQueueSampler {
    private static final double WIDTH = 1e-6;
    private static final int MAX_EVENTS = 10_000;

    private final double[] demands;
    private final List<HalfQueue> bottoms;

    /** The TOP queues that decide whether an arrival gets as far as one of the BOT queues. */
    private final List<HalfQueue> tops;

    private final List<PoissonLaw> startingLaws;

    public TopQueueSampler(Market market, List<HalfQueue> halves, int online) {
        demands = ArrayMath.map(market.onlineTypes(), OnlineType::arrivalRate);
        bottoms = halves.stream()
                .filter(half -> half.arrivalRate() > 0 && half.neighbours().contains(online))
                .toList();
        Set<Integer> askers =
                bottoms.stream().flatMap(half -> half.neighbours().stream()).collect(Collectors.toSet());
        tops = halves.stream()
                .filter(half -> half.neighbours().stream().anyMatch(askers::contains))
                .toList();
        startingLaws = tops.stream()
                .map(top -> new PoissonLaw(top.neighbours().contains(online) ? 0 : top.topMean(), 1e-18))
                .toList();
    }

    /** Returns the chance that BOT is empty given one past. The bracket covers the ages that were not followed. */
    public Bracket bottomEmptyProbability(RandomGenerator random) {
        long[] lengths = new long[tops.size()];
        long[] topsSeen = new long[demands.length];
        for (int top = 0; top < lengths.length; top++) {
            change(top, startingLaws.get(top).quantile(random.nextDouble()), lengths, topsSeen);
        }
        double[] survival = new double[bottoms.size()];
        Arrays.fill(survival, 1);
        double[] rates = new double[2 * lengths.length];
        double waiting = 0;
        Bracket empty = emptyProbability(waiting, survival);
        for (int event = 0; event < MAX_EVENTS && empty.upper() - empty.lower() > WIDTH; event++) {
            for (int top = 0; top < lengths.length; top++) {
                rates[2 * top] = tops.get(top).arrivalRate();
                rates[2 * top + 1] = lengths[top]
                        * (tops.get(top).departureRate() + tops.get(top).demand());
            }
            double total = ArrayMath.sum(rates);
            waiting += age(random.nextExponential() / total, topsSeen, survival);
            int next = pick(rates, random.nextDouble() * total);
            change(next / 2, next % 2 == 0 ? 1 : -1, lengths, topsSeen);
            empty = emptyProbability(waiting, survival);
        }
        return empty;
    }

    private void change(int top, long by, long[] lengths, long[] topsSeen) {
        lengths[top] += by;
        for (int online : tops.get(top).neighbours()) {
            topsSeen[online] += by;
        }
    }

    private static int pick(double[] rates, double draw) {
        double left = draw;
        int picked = 0;
        for (int event = 0; event < rates.length && left >= 0; event++) {
            picked = rates[event] > 0 ? event : picked;
            left -= rates[event];
        }
        return picked;
    }

    /** Goes further into the past, and returns the mean number of nodes from that stretch that are still waiting. */
    private double age(double time, long[] topsSeen, double[] survival) {
        double waiting = 0;
        for (int bottom = 0; bottom < survival.length; bottom++) {
            HalfQueue half = bottoms.get(bottom);
            double leaving = half.departureRate();
            for (int online : half.neighbours()) {
                leaving += topsSeen[online] == 0 ? demands[online] : 0;
            }
            double lost = survival[bottom] * -StrictMath.expm1(-leaving * time);
            waiting += half.arrivalRate() * lost / leaving;
            survival[bottom] -= lost;
        }
        return waiting;
    }

    /** For older nodes, the two ends assume that every arrival reached them, or that none did. */
    private Bracket emptyProbability(double waiting, double[] survival) {
        double fewest = waiting;
        double most = waiting;
        for (int bottom = 0; bottom < survival.length; bottom++) {
            HalfQueue half = bottoms.get(bottom);
            fewest += survival[bottom] * half.topMean();
            most += survival[bottom] * (half.arrivalRate() / half.departureRate());
        }
        return new Bracket(StrictMath.exp(-most), StrictMath.exp(-fewest));
    }
}
