package org.stmatch.chains.internal.penalised;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.stmatch.Interval;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.RandomStream;
import org.stmatch.internal.StreamKey;
import org.stmatch.internal.Student;

/** Tunes the penalties on some paths, and measures the planner on others that played no part in the tuning. */
public final class PenalisedBound {
    private final FlatMarket market;
    private final long seed;
    private final Effort effort;
    private final double[] scales;
    private final Penalties penalties;

    /** Tunes the penalties. */
    public PenalisedBound(FlatMarket market, NodeWorths worths, long seed, Effort effort) {
        this.market = market;
        this.seed = seed;
        this.effort = effort;
        scales = scalesOf(market, worths);
        int steps = effort.tuningSteps();
        int length = effort.eventsPerTuningPath();
        UnmatchedPath first = new UnmatchedPath(
                market, effort.eventsPerMeasuredPath(), RandomStream.of(seed, StreamKey.FIRST_PENALTIES));
        PenaltyTuner tuner = new PenaltyTuner(market, new FirstPenalties(market, worths, first), scales);
        for (int step = 0; step < steps; step++) {
            int done = step;
            tuner.step(
                    inParallel(
                            Effort.PATHS_PER_STEP,
                            index -> visitsOn(
                                    tuner.current(), length, RandomStream.of(seed, StreamKey.TUNING, done, index))),
                    (step + 1.0) / steps);
        }
        penalties = tuner.result();
    }

    /** Returns for each queue the size of a difference in value that matters: its usual reward. */
    private static double[] scalesOf(FlatMarket market, NodeWorths worths) {
        double[] earnings = new double[market.queues];
        double[] demands = new double[market.queues];
        for (int edge = 0; edge < market.edges(); edge++) {
            earnings[market.queueOf[edge]] += market.demands[market.onlineOf[edge]] * market.rewards[edge];
            demands[market.queueOf[edge]] += market.demands[market.onlineOf[edge]];
        }
        return ArrayMath.tabulate(
                market.queues, queue -> Math.max(worths.worth(queue, 1), earnings[queue] / demands[queue]));
    }

    private Visits visitsOn(Penalties trial, int events, RandomGenerator random) {
        UnmatchedPath path = new UnmatchedPath(market, events, random);
        Penalties covering = trial.covering(market, path);
        PathPlanner planner = new PathPlanner(market, path, covering, covering.refunds(market), scales);
        planner.solve(Effort.TUNING_ROUNDS);
        Visits visits = new Visits(trial);
        planner.addVisits(visits);
        return visits;
    }

    /** Returns the planner's mean gain, with limits that each miss with a chance of alpha. */
    public Interval measure(double alpha) {
        return measure(alpha, covering -> covering.refunds(market));
    }

    /** Takes the refunds as an argument, so that a test can show what a penalty with a mean other than 0 does. */
    Interval measure(double alpha, Function<Penalties, double[][]> refunds) {
        int events = effort.eventsPerMeasuredPath();
        int paths = effort.measuredPaths();
        double duration = events / market.eventRate;
        double unit = ArrayMath.max(scales);
        SummaryStatistics gains = new SummaryStatistics();
        inParallel(paths, index -> {
                    UnmatchedPath path =
                            new UnmatchedPath(market, events, RandomStream.of(seed, StreamKey.MEASURING, index));
                    Penalties covering = penalties.covering(market, path);
                    return new PathPlanner(market, path, covering, refunds.apply(covering), scales)
                                    .solve(Effort.MEASURING_ROUNDS)
                            - penalties.levelCost(market, path);
                })
                .forEach(value -> gains.addValue(value / unit));
        double estimate = Math.max(0, gains.getMean()) * unit / duration;
        double margin = Student.quantile(paths - 1, Math.min(0.49, alpha))
                        * gains.getStandardDeviation()
                        * unit
                        / duration
                        / Math.sqrt(paths)
                + roomForRareEvents(-StrictMath.log(alpha) / (paths * duration));
        return new Interval(estimate, Math.max(0, estimate - margin), estimate + margin);
    }

    /**
     * The paths may have met some kind of event too seldom, by {@code missedRate}. The room for it is that rate, or the
     * event's own if lower, times the most that one such event can move the gain.
     */
    private double roomForRareEvents(double missedRate) {
        double[] jumps = Arrays.stream(penalties.levels()).map(Math::abs).toArray();
        double[] bestRewards = new double[market.queues];
        for (int edge = 0; edge < market.edges(); edge++) {
            bestRewards[market.queueOf[edge]] = Math.max(bestRewards[market.queueOf[edge]], market.rewards[edge]);
        }
        for (int table = 0; table < penalties.tables().length; table++) {
            int kind = Penalties.kindOfTable(market, table);
            double reward = table < 2 * market.queues
                    ? bestRewards[table % market.queues]
                    : market.rewards[table - 2 * market.queues];
            jumps[kind] =
                    Math.max(jumps[kind], reward + ArrayMath.span(penalties.tables()[table]));
        }
        double room = Double.POSITIVE_INFINITY;
        double aside = 0;
        for (int kind : IntStream.range(0, jumps.length)
                .boxed()
                .sorted(Comparator.comparingDouble(one -> -jumps[one]))
                .toList()) {
            room = Math.min(room, aside + missedRate * jumps[kind]);
            aside += Penalties.rate(market, kind < 2 * market.queues ? kind % market.queues : kind, 0) * jumps[kind];
        }
        return room;
    }

    private static <T> List<T> inParallel(int count, IntFunction<T> work) {
        Thread caller = Thread.currentThread();
        return IntStream.range(0, count)
                .parallel()
                .mapToObj(index -> {
                    if (caller.isInterrupted()) {
                        throw new CancellationException("the penalised hindsight bound was interrupted");
                    }
                    return work.apply(index);
                })
                .toList();
    }
}
