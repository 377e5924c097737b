package org.stmatch.verification.internal.gate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.Figures;
import org.stmatch.simulation.internal.Run;
import org.stmatch.simulation.internal.RunTotals;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.simulation.internal.waits.Histogram;
import org.stmatch.simulation.internal.waits.WaitWatch;
import org.stmatch.verification.internal.baseline.GroupService;
import org.stmatch.verification.internal.baseline.RoundService;
import org.stmatch.verification.internal.baseline.ServiceGroup;

/** Counts one policy's service in the rounds of a comparison. It holds the counts of the latest round. */
final class ServiceCounter {
    /** A node is late if it waits this many times the old policy's quantile. */
    private static final double LATE_FACTOR = 1.1;

    private static final double LATE_QUANTILE = 0.95;
    private static final int DIGITS = 4;

    private final int offlineTypes;
    private final List<ServiceGroup> groups;
    private final int[][] streams;
    private final int waiting;

    private double[] lateAfter = new double[0];
    private WaitWatch watch = WaitWatch.NONE;
    private List<Counts> parts = new ArrayList<>();
    private List<Histogram> waits = List.of();
    private double tick;

    /** Each group's counts in a segment, a run or a block of runs. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Counts(long[] arrivals, long[] served, long[] late) {}

    ServiceCounter(Scenario scenario) {
        offlineTypes = scenario.rates().offlineTypes().size();
        groups = ServiceGroup.of(scenario);
        streams = groups.stream()
                .map(group ->
                        group.streams().stream().mapToInt(stream -> stream).toArray())
                .toArray(int[][]::new);
        waiting = (int) groups.stream().filter(ServiceGroup::waits).count();
    }

    /** Starts a round, in which each group's nodes are late past a wait. With no such waits, none is counted. */
    void start(Optional<double[]> limits) {
        lateAfter = limits.orElseGet(() -> ArrayMath.map(groups, group -> Double.POSITIVE_INFINITY));
        watch = limits.isEmpty()
                ? WaitWatch.NONE
                : new WaitWatch(
                        offlineTypes,
                        IntStream.range(0, waiting)
                                .mapToObj(group ->
                                        new WaitWatch.Group(groups.get(group).streams(), lateAfter[group], 1))
                                .toList(), List.of());
        parts = new ArrayList<>();
    }

    WaitWatch watch() {
        return watch;
    }

    /** Returns the limits that the waits counted last give. So a limit never comes from the runs that it judges. */
    double[] nextLimits() {
        return ArrayMath.tabulate(
                groups.size(),
                group -> isSeen(group)
                        ? Figures.rounded(LATE_FACTOR * waits.get(group).quantile(LATE_QUANTILE), DIGITS)
                        : Double.POSITIVE_INFINITY);
    }

    Counts read(Run run) {
        Counts counts = empty();
        for (int group = 0; group < streams.length; group++) {
            for (int stream : streams[group]) {
                counts.arrivals[group] += run.arrivals(stream);
                counts.served[group] += run.served(stream);
            }
            counts.late[group] = group < waiting && !watch.isEmpty() ? run.late(group) : 0;
        }
        return counts;
    }

    /** Adds to a part of the round: a segment, or after those a block of short runs. */
    void add(int part, Counts counts) {
        if (part == parts.size()) {
            parts.add(empty());
        }
        for (int group = 0; group < streams.length; group++) {
            parts.get(part).arrivals[group] += counts.arrivals[group];
            parts.get(part).served[group] += counts.served[group];
            parts.get(part).late[group] += counts.late[group];
        }
    }

    /** Keeps the waits of runs that were played under {@link #watch}, and the period of their timer. */
    void keep(RunTotals totals, double period) {
        tick = Figures.rounded(period, DIGITS);
        waits = IntStream.range(0, watch.isEmpty() ? 0 : waiting)
                .mapToObj(group -> totals.service().waits(group).get(0))
                .toList();
    }

    List<ServiceGroup> groups() {
        return groups;
    }

    double[] arrivals(int group) {
        return ArrayMath.map(parts, part -> (double) part.arrivals[group]);
    }

    /** Returns the service in the parts that have been played. */
    RoundService service() {
        return new RoundService(
                tick,
                IntStream.range(0, groups.size()).mapToObj(this::serviceOf).toList());
    }

    /** Returns a histogram's quantiles, as they are stored and drawn. */
    static List<Double> quantiles(Histogram waits) {
        return GroupService.LEVELS.stream()
                .map(level -> Figures.rounded(waits.quantile(level), DIGITS))
                .toList();
    }

    private GroupService serviceOf(int group) {
        return new GroupService(
                groups.get(group).name(),
                parts.stream().map(part -> part.served[group]).toList(),
                lateAfter[group],
                Double.isFinite(lateAfter[group])
                        ? parts.stream().map(part -> part.late[group]).toList()
                        : List.of(),
                isSeen(group) ? quantiles(waits.get(group)) : List.of());
    }

    private boolean isSeen(int group) {
        return group < waits.size() && waits.get(group).total() > 0;
    }

    private Counts empty() {
        return new Counts(new long[streams.length], new long[streams.length], new long[streams.length]);
    }
}
