package org.stmatch.simulation.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import org.stmatch.simulation.internal.waits.WaitWatch;

/** The independent runs 0, 1, 2, … of one plan, played on all threads and handed over in order. */
public final class RunSeries {
    /** Bounds the summaries held at once, so that memory does not grow with the number of runs. */
    private static final int WAVE = 4096;

    private final Simulator simulator;
    private final RunFactory runFactory;
    private final RunLengths lengths;
    private final long seed;
    private final int threads;
    private final RunMeter meter;
    private final Map<Integer, RunTotals> totalsByWorker = new ConcurrentHashMap<>();
    private WaitWatch watch = WaitWatch.NONE;
    private LongFunction<WaitWatch> watchOfRun = index -> watch;
    private long firstNumber;
    private long runs;
    private volatile boolean policyDrew;

    public RunSeries(
            Simulator simulator, RunFactory runFactory, RunLengths lengths, long seed, int threads, RunMeter meter) {
        this.simulator = simulator;
        this.runFactory = runFactory;
        this.lengths = lengths;
        this.seed = seed;
        this.threads = threads;
        this.meter = meter;
    }

    /** Numbers the runs from another start, so that they have other sample paths. */
    public RunSeries numberedFrom(long number) {
        firstNumber = number;
        return this;
    }

    /** Counts waits in all runs. It must be called before the first. */
    public RunSeries watching(WaitWatch waits) {
        watch = waits;
        return this;
    }

    /** Counts only the first of those groups in some runs, by their indexes. */
    public RunSeries watchingFewer(WaitWatch firstGroups, LongPredicate inRun) {
        watchOfRun = index -> inRun.test(index) ? firstGroups : watch;
        return this;
    }

    /** Plays runs up to a total. Each is summarised on its own thread, and the summaries are passed on in order. */
    public <T> void extendTo(long total, Function<Run, T> summarise, Consumer<T> inOrder) {

        while (runs < total) {
            long first = runs;
            List<T> summaries =
                    Parallel.map((int) Math.min(WAVE, total - first), threads, meter::tick, (worker, index) -> {
                        RunTotals totals =
                                totalsByWorker.computeIfAbsent(worker, unused -> new RunTotals(simulator, watch));
                        Run run = play(first + index, totals);
                        totals.addFinished(run, first + index);
                        return summarise.apply(run);
                    });

            summaries.forEach(inOrder);
            runs += summaries.size();
        }
    }

    /** Plays runs up to a total, and returns the gains of the new ones. */
    public List<Double> gainsUpTo(long total) {
        List<Double> gains = new ArrayList<>();
        extendTo(total, run -> run.reward() / lengths.window(), gains::add);
        return gains;
    }

    /** Plays the first runs again, outside the totals, and returns the hashes of their decisions. */
    public List<Long> rerun(int count) {
        return Parallel.map(
                count,
                threads,
                meter::tick,
                (worker, index) -> play(index, null).trace());
    }

    private Run play(long index, @Nullable RunTotals totals) {
        long number = firstNumber + index;
        double warmUp = lengths.warmUpOf(seed, number);
        double end = warmUp + lengths.window();
        try (Run run = simulator.start(runFactory, seed, number, end, meter)) {
            run.measure(warmUp, end, lengths.ramp(), watchOfRun.apply(index), totals);
            // A generator that was never used gives its first number now.
            if (run.seeds.wasRead()
                    || run.random.nextLong()
                            != Simulator.policyStream(seed, number).nextLong()) {
                policyDrew = true;
            }
            return run;
        }
    }

    public boolean policyDrew() {
        return policyDrew;
    }

    /** Returns whether the runs play a log, and the policy has drawn nothing in any of them. */
    public boolean onlyPatienceVaries() {
        return !policyDrew && simulator.log().isPresent();
    }

    /** Returns whether all runs must be alike, because the log gives every patience too. */
    public boolean drawsNothing() {
        return onlyPatienceVaries() && simulator.log().orElseThrow().drawsNothing();
    }

    public long runs() {
        return runs;
    }

    public RunTotals totals() {
        RunTotals total = new RunTotals(simulator, watch);
        totalsByWorker.values().forEach(total::add);
        return total;
    }
}
