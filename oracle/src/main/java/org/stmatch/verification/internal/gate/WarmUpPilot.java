package org.stmatch.verification.internal.gate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stmatch.market.OfflineType;
import org.stmatch.simulation.internal.Run;
import org.stmatch.simulation.internal.StartMemory;

/**
 * Watches one run to see whether the policy makes slow queues forget their start early. A queue that keeps coming back
 * to the same lowest length, or keeps crossing the same range, has forgotten it, however patient its nodes. One that
 * the policy lets grow never does.
 */
final class WarmUpPilot {
    /** The run's second half is cut into this many parts. A queue must look alike in all of them. */
    private static final int PARTS = 8;

    /** With fewer arrivals than this, a queue may be at its lowest only because no one came. */
    private static final int LEAST_ARRIVALS_OF_A_TYPE = 64;

    private static final int SHORTEST_RUN_ARRIVALS = 1024;
    private static final int MOST_OFFLINE_ARRIVALS = 1_000_000;
    private static final int LEAST_ARRIVALS_PER_LOOK = 4;
    private static final int MOST_LOOKS_PER_PART = 4096;
    /** The share of its whole range that a queue must cross in every part. A random walk all but never does. */
    private static final double SHARED_RANGE = 0.4;

    private static final double BUDGET_SHARE = 1.0 / 8;

    private WarmUpPilot() {}

    /** Returns a shorter warm-up than the market's if the policy allows it. The pilot is never longer than that. */
    static double shorten(double warmUp, StartMemory memory, PolicyExperiment experiment) {
        List<OfflineType> types = experiment.job().market().offlineTypes();
        double rate = experiment.arrivalsIn(1);
        double offlineRate =
                types.stream().mapToDouble(OfflineType::arrivalRate).reduce(0, Double::sum);
        double longest = Math.min(
                warmUp,
                Math.min(
                        MOST_OFFLINE_ARRIVALS / offlineRate,
                        BUDGET_SHARE * experiment.budget().left() / rate));
        List<Run> started = new ArrayList<>();
        for (double length = SHORTEST_RUN_ARRIVALS / rate; length <= longest; length *= 2) {
            double end = length;
            IntPredicate busy = type -> types.get(type).arrivalRate() * end >= LEAST_ARRIVALS_OF_A_TYPE;
            if (memory.isForgotten(end / 2, busy)) {
                BitSet returning = new BitSet();
                experiment.budget().status("watching the queues settle");
                experiment.budget().step(() -> {
                    if (started.isEmpty()) {
                        started.add(experiment.start(experiment.settings().seed(), 0, longest));
                    }
                    returning.or(returningQueues(started.get(0), types.size(), end, rate));
                });
                if (memory.isForgotten(end / 2, busy.and(returning::get))) {
                    started.forEach(Run::close);
                    return end / 2;
                }
            }
        }
        started.forEach(Run::close);
        return warmUp;
    }

    private static BitSet returningQueues(Run run, int types, double end, double rate) {
        double part = end / 2 / PARTS;
        int looks = (int)
                Math.max(1, Math.min(MOST_LOOKS_PER_PART, part * rate / Math.max(LEAST_ARRIVALS_PER_LOOK, types)));
        int[][] lowest = new int[types][PARTS];
        int[][] highest = new int[types][PARTS];
        Stream.of(lowest).forEach(ofType -> Arrays.fill(ofType, Integer.MAX_VALUE));
        for (int index = 0; index < PARTS; index++) {
            for (int look = 1; look <= looks; look++) {
                run.advanceTo(Math.min(end, end / 2 + part * (index + (double) look / looks)));
                for (int type = 0; type < types; type++) {
                    lowest[type][index] = Math.min(lowest[type][index], run.queueLength(type));
                    highest[type][index] = Math.max(highest[type][index], run.queueLength(type));
                }
            }
        }
        BitSet returning = new BitSet();
        for (int type = 0; type < types; type++) {
            IntSummaryStatistics low = IntStream.of(lowest[type]).summaryStatistics();
            IntSummaryStatistics high = IntStream.of(highest[type]).summaryStatistics();
            returning.set(
                    type,
                    low.getMin() == low.getMax()
                            || high.getMin() - low.getMax() >= SHARED_RANGE * (high.getMax() - low.getMin()));
        }
        return returning;
    }
}
