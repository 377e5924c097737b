package org.stmatch.simulation.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.stmatch.policy.Plan;

/** The independent runs 0, 1, 2, … of one plan, played on all threads and handed over in order. */
public final class RunSeries {
    /** Bounds the summaries held at once, so that memory does not grow with the number of runs. */
    private static final int WAVE = 4096;

    private final Simulator simulator;
    private final Plan plan;
    private final RunLengths lengths;
    private final Seeds seeds;
    private final int threads;
    private final LongConsumer onArrivals;
    private final Map<Integer, RunTotals> totalsByWorker = new ConcurrentHashMap<>();
    private long runs;

    /** Prepares a series. {@code onArrivals} hears, on the calling thread, of arrivals played since it last heard. */
    public RunSeries(
            Simulator simulator, Plan plan, RunLengths lengths, Seeds seeds, int threads, LongConsumer onArrivals) {
        this.simulator = simulator;
        this.plan = plan;
        this.lengths = lengths;
        this.seeds = seeds;
        this.threads = threads;
        this.onArrivals = onArrivals;
    }

    /** Plays runs until there are so many, summarising each on its own thread and passing the summaries on in order. */
    public <T> void extendTo(long total, Function<Run, T> summarise, Consumer<T> inOrder) {
        AtomicLong unreported = new AtomicLong();
        while (runs < total) {
            long first = runs;
            List<T> summaries = Parallel.map((int) Math.min(WAVE, total - first), threads, (worker, index) -> {
                RunTotals totals = totalsByWorker.computeIfAbsent(worker, unused -> new RunTotals(simulator.market()));
                Run run = play(first + index, totals);
                totals.addFinished(run);
                unreported.addAndGet(run.arrivalsPlayed());
                if (worker == 0) {
                    onArrivals.accept(unreported.getAndSet(0));
                }
                return summarise.apply(run);
            });
            onArrivals.accept(unreported.getAndSet(0));
            summaries.forEach(inOrder);
            runs += summaries.size();
        }
    }

    /** Plays runs until there are so many, and returns the gains of the new ones. */
    public List<Double> gainsUpTo(long total) {
        List<Double> gains = new ArrayList<>();
        extendTo(total, run -> run.reward() / lengths.window(), gains::add);
        return gains;
    }

    /** Plays one run again, outside the totals, and returns the hash of its decisions. */
    public long replay(long number) {
        Run run = play(number, null);
        onArrivals.accept(run.arrivalsPlayed());
        return run.trace();
    }

    private Run play(long number, @Nullable RunTotals totals) {
        Run run = simulator.start(plan, seeds, number, lengths.duration());
        run.advanceTo(lengths.warmUp());
        run.restartCounts(totals);
        run.advanceTo(lengths.duration());
        return run;
    }

    public long runs() {
        return runs;
    }

    public RunTotals totals() {
        RunTotals total = new RunTotals(simulator.market());
        totalsByWorker.values().forEach(total::add);
        return total;
    }
}
