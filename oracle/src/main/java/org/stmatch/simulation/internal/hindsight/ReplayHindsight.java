package org.stmatch.simulation.internal.hindsight;

import java.util.ArrayList;
import java.util.List;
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
import org.stmatch.market.Market;
import org.stmatch.simulation.internal.ArrivalTable;
import org.stmatch.simulation.internal.LogPaths;
import org.stmatch.simulation.internal.LogRewards;
import org.stmatch.simulation.internal.Parallel;

/**
 * What hindsight earns on a log, on average over the patience that the log does not give.
 *
 * @param gain reward over span
 * @param exact whether nothing had to be drawn, so that the ends are proved
 * @param extrapolated the share of offline rows whose patience comes from the market's rate
 * @param matchRates how often hindsight uses each edge
 */
@SuppressWarnings("ArrayRecordComponent")
public record ReplayHindsight(Interval gain, boolean exact, double extrapolated, double[] matchRates) {
    /** The solver's steps for all draws by default, which take a few seconds. */
    public static final double STEPS = 1.5e8;

    private static final int LEAST_DRAWS = 8;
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
        Draw first = solve.apply(0);
        int count = paths.drawsNothing()
                ? 1
                : (int) Math.max(LEAST_DRAWS, Math.min(MOST_DRAWS, steps / (double) first.steps));
        int threads =
                log.size() > MOST_ROWS_IN_PARALLEL ? 1 : Runtime.getRuntime().availableProcessors();
        List<Draw> draws = new ArrayList<>(List.of(first));
        draws.addAll(Parallel.map(count - 1, threads, () -> {}, (worker, index) -> solve.apply(index + 1)));
        Interval reward = count == 1
                ? new Interval(first.reward.lower(), first.reward.lower(), first.reward.upper())
                : meanOf(draws, LogRewards.of(market, log), alpha);
        return new ReplayHindsight(
                new Interval(reward.estimate() / span, reward.lower() / span, reward.upper() / span),
                count == 1,
                paths.shareExtrapolated(),
                ArrayMath.tabulate(matches.length(), edge -> (double) matches.get(edge) / count / span));
    }

    private static Interval meanOf(List<Draw> draws, LogRewards possible, double alpha) {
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
        double margin =
                Student.quantile(draws.size() - 1, alpha / 2) * uppers.getStandardDeviation() / Math.sqrt(draws.size())
                        - StrictMath.log(alpha / 2) / draws.size();
        double mean = uppers.getMean() * largestReward;
        return new Interval(
                mean,
                Math.max(0, mean - margin * largestReward - gap),
                Math.max(mean, Math.min(possible.total(), mean + margin * largestReward)));
    }
}
