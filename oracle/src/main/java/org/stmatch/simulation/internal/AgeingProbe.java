package org.stmatch.simulation.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.stmatch.internal.RandomStream;
import org.stmatch.simulation.internal.waits.WaitWatch;

/**
 * Shows whether a policy changes with age. It is one long run, cut into segments that are each measured like an
 * ordinary run. A segment's <i>twin</i> is a new run on the arrivals of that segment alone, with the same draws and
 * seeds. So the two differ only in the policy's age.
 *
 * @param <T> what is kept of each segment
 */
public final class AgeingProbe<T> {
    /** The block of arrivals is sized for the queues that this many segments can build up. */
    private static final int SEGMENTS_TO_SIZE_FOR = 64;

    private final Simulator simulator;
    private final RunFactory runFactory;
    private final RunLengths lengths;
    private final long seed;
    private final RunMeter meter;
    private final WaitWatch watch;
    private final Function<Run, T> summarise;
    private final AlignedDraws draws;
    private final List<T> segments = new ArrayList<>();
    private final List<T> twins = new ArrayList<>();
    private @Nullable Run run;
    private double played;

    public AgeingProbe(
            Simulator simulator,
            RunFactory runFactory,
            RunLengths lengths,
            long seed,
            RunMeter meter,
            WaitWatch watch,
            Function<Run, T> summarise) {
        this.simulator = simulator;
        this.runFactory = runFactory;
        this.lengths = lengths;
        this.seed = seed;
        this.meter = meter;
        this.watch = watch;
        this.summarise = summarise;
        draws = new AlignedDraws(seed);
    }

    /** Returns the first {@code count} segments, playing those that are new. */
    public List<T> segments(int count) {
        if (run == null) {
            int capacity = PoissonArrivals.capacityFor(simulator.law(), SEGMENTS_TO_SIZE_FOR * lengths.duration());
            run = start(new JoinedArrivals(this::pathOf, this::durationOf, capacity), draws);
        }
        for (int segment = segments.size(); segment < count; segment++) {
            draws.startSegment(segment);
            run.startPath(RunNumbers.ofSegment(segment));
            double warmUp = warmUpOf(segment);
            double end = played + (warmUp + lengths.window());
            run.measure(played + warmUp, end, 0, watch, null);
            played = end;
            segments.add(summarise.apply(run));
        }
        return List.copyOf(segments.subList(0, count));
    }

    /** Returns the twins of the first {@code count} segments, playing those that are new. */
    public List<T> twins(int count, int threads) {
        int first = twins.size();
        twins.addAll(Parallel.map(
                Math.max(0, count - first), threads, meter::tick, (worker, index) -> twinOf(first + index)));
        return List.copyOf(twins.subList(0, count));
    }

    private T twinOf(int segment) {
        AlignedDraws own = new AlignedDraws(seed);
        try (Run twin = start(pathOf(segment), own)) {
            own.startSegment(segment);
            twin.startPath(RunNumbers.ofSegment(segment));
            twin.measure(warmUpOf(segment), durationOf(segment), 0, watch, null);
            return summarise.apply(twin);
        }
    }

    private Run start(ArrivalSource source, AlignedDraws own) {
        return runFactory.start(
                new Run.Setting(
                        simulator, runFactory, source, RandomStream.from(own), meter, seed, RunNumbers.ofSegment(0)),
                own);
    }

    private ArrivalSource pathOf(int segment) {
        return new PoissonArrivals(simulator.law(), seed, RunNumbers.ofSegment(segment), durationOf(segment));
    }

    private double warmUpOf(int segment) {
        return lengths.warmUpOf(seed, RunNumbers.ofSegment(segment));
    }

    private double durationOf(int segment) {
        return warmUpOf(segment) + lengths.window();
    }
}
