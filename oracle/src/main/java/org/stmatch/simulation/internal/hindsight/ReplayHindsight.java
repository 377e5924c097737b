package org.stmatch.simulation.internal.hindsight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.stmatch.Bracket;
import org.stmatch.Interval;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.RandomStream;
import org.stmatch.internal.StreamKey;
import org.stmatch.internal.Student;
import org.stmatch.logs.internal.LogRows;
import org.stmatch.logs.internal.RowOutcome;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.simulation.internal.ArrivalTable;
import org.stmatch.simulation.internal.LogPaths;
import org.stmatch.simulation.internal.LogRewards;
import org.stmatch.simulation.internal.Parallel;
import org.stmatch.simulation.internal.RewardCeilings;

/**
 * What hindsight earns on a log, on average over the patience that the log does not give.
 *
 * @param gain reward over span
 * @param exact whether nothing had to be drawn, so that the ends are proved
 * @param extrapolated the share of waiting rows whose patience comes from the market's rate
 * @param matchRates how often hindsight uses each edge
 */
@SuppressWarnings("ArrayRecordComponent")
public record ReplayHindsight(Interval gain, boolean exact, double extrapolated, double[] matchRates) {
    /** The solver's steps for all draws by default, which take a few seconds. */
    public static final double STEPS = 1.5e8;

    private static final int LEAST_DRAWS = 8;
    /** On a long log in which everyone waits, so many are enough if they leave a margin of under this share. */
    private static final int FEW_DRAWS = 2;

    private static final double SMALL_MARGIN = 0.008;

    private static final int MOST_DRAWS = 16_384;

    /** A longer log is solved on one thread, to save memory. */
    private static final int MOST_ROWS_IN_PARALLEL = 1_000_000;

    private record Draw(Bracket reward, long steps) {}

    /** Solves as many draws as fit into the given number of the solver's steps. */
    public static ReplayHindsight of(
            Market market, LogRows log, long seed, double alpha, double steps, Runnable progress) {
        LogPaths paths = new LogPaths(market, log);
        double span = log.span();
        long drawSeed = RandomStream.of(seed, StreamKey.HINDSIGHT_DRAWS).nextLong();
        AtomicLongArray matches = new AtomicLongArray(market.edges().size());
        IntFunction<Draw> solve = run -> {
            ArrivalTable path = new ArrivalTable.Builder()
                    .addAll(paths.source(drawSeed, run), span)
                    .build();
            HindsightSolver.Result result = HindsightSolver.solve(market, path);
            IntStream.range(0, path.size())
                    .map(row -> result.matching().edgeOf(row, market, path))
                    .filter(edge -> edge >= 0)
                    .forEach(matches::incrementAndGet);
            progress.run();
            return new Draw(result.matching().reward(), result.steps());
        };
        int threads =
                log.size() > MOST_ROWS_IN_PARALLEL ? 1 : Runtime.getRuntime().availableProcessors();
        int ahead = paths.drawsNothing() ? 1 : FEW_DRAWS;
        List<Draw> draws = new ArrayList<>(Parallel.map(ahead, threads, () -> {}, (worker, run) -> solve.apply(run)));
        Draw first = draws.get(0);
        int count = paths.drawsNothing()
                ? 1
                : needsFewDraws(market, log, first, alpha, steps)
                        ? FEW_DRAWS
                        : (int) Math.max(LEAST_DRAWS, Math.min(MOST_DRAWS, steps / (double) first.steps));
        draws.addAll(Parallel.map(count - ahead, threads, () -> {}, (worker, index) -> solve.apply(index + ahead)));
        Interval reward = count == 1
                ? new Interval(first.reward.lower(), first.reward.lower(), first.reward.upper())
                : meanOf(
                        draws,
                        count == FEW_DRAWS ? OptionalDouble.of(sureMargin(market, log, alpha)) : OptionalDouble.empty(),
                        LogRewards.of(market, log),
                        alpha);
        return new ReplayHindsight(
                new Interval(reward.estimate() / span, reward.lower() / span, reward.upper() / span),
                count == 1,
                paths.shareExtrapolated(),
                ArrayMath.tabulate(matches.length(), edge -> (double) matches.get(edge) / count / span));
    }

    private static boolean needsFewDraws(Market market, LogRows log, Draw first, double alpha, double steps) {
        return log.types().everyoneWaits()
                && LEAST_DRAWS * (double) first.steps > steps
                && sureMargin(market, log, alpha) < SMALL_MARGIN * first.reward.lower();
    }

    /**
     * Returns McDiarmid's margin for the mean of few draws: one node's patience moves the optimum by at most its best
     * reward. The first draw has chosen this way, so it misses at half the rate.
     */
    private static double sureMargin(Market market, LogRows log, double alpha) {
        double largest = RewardCeilings.largestReward(market);
        double[] best = Arrays.stream(log.streamsIn(market))
                .mapToDouble(type -> market.edgesOfOffline(type).stream()
                                .mapToDouble(Edge::reward)
                                .findFirst()
                                .orElse(0)
                        / largest)
                .toArray();
        double squares = IntStream.range(0, log.size())
                .filter(row -> log.outcome(row) != RowOutcome.ABANDONED)
                .mapToDouble(row -> best[log.streams()[row]] * best[log.streams()[row]])
                .reduce(0, Double::sum);
        return largest * Math.sqrt(squares * StrictMath.log(4 / alpha) / (2 * FEW_DRAWS));
    }

    private static Interval meanOf(List<Draw> draws, OptionalDouble sureMargin, LogRewards possible, double alpha) {
        double largestReward = possible.largest();
        if (largestReward == 0) {
            return new Interval(0, 0, 0);
        }
        SummaryStatistics uppers = new SummaryStatistics();
        draws.forEach(draw -> uppers.addValue(draw.reward.upper() / largestReward));
        double gap = draws.stream()
                .mapToDouble(draw -> draw.reward.upper() - draw.reward.lower())
                .max()
                .orElseThrow();
        // One node's patience moves the optimum by at most the largest reward, and may do so too rarely to be seen.
        double margin = sureMargin.isPresent()
                ? sureMargin.getAsDouble() / largestReward
                : Student.quantile(draws.size() - 1, alpha / 2)
                                * uppers.getStandardDeviation()
                                / Math.sqrt(draws.size())
                        - StrictMath.log(alpha / 2) / draws.size();
        double mean = uppers.getMean() * largestReward;
        return new Interval(
                mean,
                Math.max(0, mean - margin * largestReward - gap),
                Math.max(mean, Math.min(possible.total(), mean + margin * largestReward)));
    }
}
