package org.stmatch.simulation.internal.hindsight;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.stmatch.Interval;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.Figures;
import org.stmatch.internal.RandomStream;
import org.stmatch.internal.StreamKey;
import org.stmatch.internal.Student;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;
import org.stmatch.simulation.internal.ArrivalLaw;
import org.stmatch.simulation.internal.ArrivalTable;
import org.stmatch.simulation.internal.Parallel;
import org.stmatch.simulation.internal.PoissonArrivals;
import org.stmatch.simulation.internal.RewardCeilings;
import org.stmatch.simulation.internal.scenario.Scenario;

/**
 * Estimates the long-run gain of hindsight on a Poisson market, from independent windows of time. With only the nodes
 * that arrive in a window, its optimum is too low on average; with the nodes present at its start as well, too high.
 */
public final class WindowedHindsight {
    public static final int WINDOWS = 16;

    /** The solver's steps for one window by default, so that all take a second or two. */
    private static final double STEPS_PER_WINDOW = 4.5e6;

    private static final double FIRST_WINDOW_ARRIVALS = 1024;
    private static final double MOST_GROWTH = 6;
    private static final double MOST_NODES_PRESENT = 100_000;
    private static final double MOST_ARRIVALS = 1e7;

    /** A count with a smaller mean over all windows is too skewed to be a control. */
    private static final double LEAST_CONTROLLED_ARRIVALS = 100;

    /** If the nodes present at the start earn less than this share, it is not worth solving again without them. */
    private static final double SMALL_SHARE = 0.01;

    private final Market market;
    private final long seed;
    private final ArrivalLaw law;
    private final double[] rates;

    /** A solved window, whose first rows are the nodes present at its start. */
    private record Window(double length, ArrivalTable path, int present, HindsightSolver.Result solved) {}

    private record Gains(double low, double high) {}

    public WindowedHindsight(Scenario scenario, long seed) {
        market = scenario.rates();
        this.seed = seed;
        law = new ArrivalLaw(scenario);
        rates = scenario.streamRates();
    }

    /** Says why the default effort is not enough for a market. */
    public static Optional<String> obstacle(Market market) {
        return meanPresent(market) > MOST_NODES_PRESENT
                ? Optional.of("over " + Figures.count((long) MOST_NODES_PRESENT)
                        + " nodes can be present at once, which needs a long simulation")
                : Optional.empty();
    }

    /** Estimates with windows as long as the default effort allows, which trial windows find out. */
    public Interval estimate(double alpha) {
        Window trial = solve(WINDOWS, FIRST_WINDOW_ARRIVALS / law.totalRate());
        while (STEPS_PER_WINDOW > MOST_GROWTH * trial.solved.steps()) {
            trial = solve(WINDOWS, MOST_GROWTH * trial.length);
        }
        return estimate(alpha, trial.length * Math.max(1, STEPS_PER_WINDOW / trial.solved.steps()), trial);
    }

    /** Estimates with windows of a given length. */
    public Interval estimate(double alpha, double length) {
        return estimate(alpha, length, solve(WINDOWS, length));
    }

    private Interval estimate(double alpha, double length, Window trial) {
        double[] worths = worths(trial, length);
        double scale = RewardCeilings.ofMarket(market);
        SummaryStatistics low = new SummaryStatistics();
        SummaryStatistics high = new SummaryStatistics();
        int threads = Runtime.getRuntime().availableProcessors();
        for (Gains gains :
                Parallel.map(WINDOWS, threads, () -> {}, (worker, run) -> gainsOf(solve(run, length), worths))) {
            low.addValue(gains.low / scale);
            high.addValue(gains.high / scale);
        }
        double quantile = Student.quantile(WINDOWS - 1, alpha / 2) / Math.sqrt(WINDOWS);
        // Room for rich matches so rare that the windows saw few of them or none.
        double unseen = RewardCeilings.largestReward(market) * -StrictMath.log(alpha / 2) / (WINDOWS * length * scale);
        double estimate = Math.max(0, (low.getMean() + high.getMean()) / 2);
        double lower = low.getMean() - quantile * low.getStandardDeviation();
        double upper = high.getMean() + quantile * high.getStandardDeviation() + unseen;
        return new Interval(
                estimate * scale, Math.max(0, Math.min(lower, estimate)) * scale, Math.max(upper, estimate) * scale);
    }

    /** Returns each stream's mean price in a trial window: about what one more arrival adds to the optimum. */
    private double[] worths(Window trial, double length) {
        double[] sums = new double[rates.length];
        int[] counts = new int[rates.length];
        for (int row = trial.present; row < trial.path.size(); row++) {
            sums[trial.path.streams()[row]] += trial.solved.matching().prices()[row];
            counts[trial.path.streams()[row]]++;
        }
        Arrays.setAll(
                sums,
                stream -> rates[stream] * length * WINDOWS < LEAST_CONTROLLED_ARRIVALS
                        ? 0
                        : sums[stream] / Math.max(1, counts[stream]));
        return sums;
    }

    private Gains gainsOf(Window window, double[] worths) {
        ArrivalTable path = window.path;
        ProvedMatching matching = window.solved.matching();
        // The worth of the arrivals, less its mean, is a control: it has mean 0 and most of the noise.
        double luck = 0;
        for (int stream = 0; stream < rates.length; stream++) {
            luck -= worths[stream] * rates[stream] * window.length;
        }
        double own = 0;
        for (int row = window.present; row < path.size(); row++) {
            luck += worths[path.streams()[row]];
            if (matching.partners()[row] >= window.present) {
                own += market.edges().get(matching.edgeOf(row, market, path)).reward();
            }
        }
        if (own < (1 - SMALL_SHARE) * matching.reward().lower()) {
            own = HindsightSolver.solve(market, path.rows(window.present, path.size()))
                    .matching()
                    .reward()
                    .lower();
        }
        return new Gains((own - luck) / window.length, (matching.reward().upper() - luck) / window.length);
    }

    private Window solve(int run, double length) {
        double size = meanPresent(market) + length * law.totalRate();
        if (size > MOST_ARRIVALS) {
            throw new IllegalArgumentException(
                    "a window on " + market.name() + " would hold about " + Figures.significant(size, 2)
                            + " nodes, and the limit is ten million; lower the effort, or check that all rates use one"
                            + " unit of time");
        }
        // Where no one is matched, each queue is Poisson and its nodes' patience starts afresh.
        RandomGenerator random = RandomStream.of(seed, StreamKey.PRESENT, run);
        ArrivalTable.Builder rows = new ArrivalTable.Builder();
        for (int index = 0; index < market.offlineTypes().size(); index++) {
            OfflineType type = market.offlineTypes().get(index);
            double mean = type.arrivalRate() / type.departureRate();
            for (double sum = random.nextExponential(); sum < mean; sum += random.nextExponential()) {
                rows.add(0, index, random.nextExponential() / type.departureRate());
            }
        }
        int present = rows.size();
        ArrivalTable path =
                rows.addAll(new PoissonArrivals(law, seed, run, length), length).build();
        return new Window(length, path, present, HindsightSolver.solve(market, path));
    }

    private static double meanPresent(Market market) {
        return ArrayMath.sum(market.offlineTypes(), type -> type.arrivalRate() / type.departureRate());
    }
}
