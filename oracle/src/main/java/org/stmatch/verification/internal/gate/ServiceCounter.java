package org.stmatch.verification.internal.gate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.Figures;
import org.stmatch.simulation.internal.Run;
import org.stmatch.simulation.internal.RunTotals;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.simulation.internal.waits.Histogram;
import org.stmatch.simulation.internal.waits.WaitWatch;
import org.stmatch.verification.internal.baseline.GroupService;
import org.stmatch.verification.internal.baseline.LateLimits;
import org.stmatch.verification.internal.baseline.RoundService;
import org.stmatch.verification.internal.baseline.ServiceGroup;

/** Counts one policy's service and measures in the rounds of a comparison. It holds the counts of the latest round. */
final class ServiceCounter {
    /** A wait or a value is late if it is over this many times the old policy's quantile. */
    private static final double LATE_FACTOR = 1.1;

    private static final double LATE_QUANTILE = 0.95;
    private static final int DIGITS = 4;

    private final int offlineTypes;
    private final List<ServiceGroup> groups;
    private final int[][] streams;
    private final int waiting;
    private LateLimits limits;
    private WaitWatch watch = WaitWatch.NONE;
    private List<Counts> parts = new ArrayList<>();
    private List<Histogram> waits = List.of();
    private Map<String, Histogram> measures = Map.of();
    private double tick;

    /** Each group's and each measure's counts in a segment, a run or a block of runs. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Counts(
            long[] arrivals, long[] served, long[] late, Map<String, Long> values, Map<String, Long> lateValues) {}

    ServiceCounter(Scenario scenario) {
        offlineTypes = scenario.rates().offlineTypes().size();
        groups = ServiceGroup.of(scenario);
        streams = groups.stream()
                .map(group ->
                        group.streams().stream().mapToInt(stream -> stream).toArray())
                .toArray(int[][]::new);
        waiting = (int) groups.stream().filter(ServiceGroup::waits).count();
        limits = noLimits();
    }

    /** Starts a round. With no limits on what is late, no wait is counted. */
    void start(Optional<LateLimits> given) {
        limits = given.orElseGet(this::noLimits);
        watch = given.isEmpty()
                ? WaitWatch.NONE
                : new WaitWatch(
                        offlineTypes,
                        IntStream.range(0, waiting)
                                .mapToObj(group -> new WaitWatch.Group(
                                        groups.get(group).streams(),
                                        limits.waits().get(group),
                                        1))
                                .toList(),
                        limits.measures().entrySet().stream()
                                .map(limit -> new WaitWatch.MeasureLimit(limit.getKey(), limit.getValue()))
                                .toList());
        parts = new ArrayList<>();
    }

    private LateLimits noLimits() {
        return new LateLimits(Collections.nCopies(groups.size(), Double.POSITIVE_INFINITY), Map.of());
    }

    WaitWatch watch() {
        return watch;
    }

    /** Returns the limits that the runs counted last give. So a limit never comes from the runs that it judges. */
    LateLimits nextLimits() {
        Map<String, Double> ofMeasures = new TreeMap<>();
        measures.forEach((name, values) -> ofMeasures.put(name, lateAfter(values)));
        return new LateLimits(
                IntStream.range(0, groups.size())
                        .mapToObj(group -> isSeen(group) ? lateAfter(waits.get(group)) : Double.POSITIVE_INFINITY)
                        .toList(),
                ofMeasures);
    }

    /** Under 0, the limit is as far above the quantile as it would be over 0. */
    private static double lateAfter(Histogram old) {
        double quantile = old.quantile(LATE_QUANTILE);
        return Figures.rounded((quantile < 0 ? 2 - LATE_FACTOR : LATE_FACTOR) * quantile, DIGITS);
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
        run.measures().forEach((name, tally) -> {
            counts.values.put(name, tally.count());
            counts.lateValues.put(name, tally.over(limits.of(name)));
        });
        return counts;
    }

    /** Adds to a part of the round: a segment, or after those a block of short runs. */
    void add(int part, Counts counts) {
        if (part == parts.size()) {
            parts.add(empty());
        }
        Counts sum = parts.get(part);
        for (int group = 0; group < streams.length; group++) {
            sum.arrivals[group] += counts.arrivals[group];
            sum.served[group] += counts.served[group];
            sum.late[group] += counts.late[group];
        }
        counts.values.forEach((name, count) -> sum.values.merge(name, count, Long::sum));
        counts.lateValues.forEach((name, count) -> sum.lateValues.merge(name, count, Long::sum));
    }

    /** Keeps the waits and values of runs that were played under {@link #watch}, and the period of their timer. */
    void keep(RunTotals totals, double period) {
        tick = Figures.rounded(period, DIGITS);
        waits = IntStream.range(0, watch.isEmpty() ? 0 : waiting)
                .mapToObj(group -> totals.service().waits(group).get(0))
                .toList();
        measures = totals.service().measures().entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, blocks -> Histogram.sumOf(blocks.getValue())));
    }

    List<ServiceGroup> groups() {
        return groups;
    }

    int parts() {
        return parts.size();
    }

    double[] arrivals(int group) {
        return ArrayMath.map(parts, part -> (double) part.arrivals[group]);
    }

    /** Returns the service in the parts that have been played. */
    RoundService service() {
        return new RoundService(
                tick,
                IntStream.range(0, groups.size()).mapToObj(this::ofGroup).toList(),
                parts.stream()
                        .flatMap(part -> part.values.keySet().stream())
                        .distinct()
                        .sorted()
                        .map(this::ofMeasure)
                        .toList());
    }

    /** Returns a histogram's quantiles, as they are stored and drawn. */
    static List<Double> quantiles(Histogram values) {
        return GroupService.LEVELS.stream()
                .map(level -> Figures.rounded(values.quantile(level), DIGITS))
                .toList();
    }

    private GroupService ofGroup(int group) {
        return counted(
                groups.get(group).name(),
                part -> part.served[group],
                limits.waits().get(group),
                part -> part.late[group],
                Optional.of(group).filter(this::isSeen).map(waits::get));
    }

    private GroupService ofMeasure(String name) {
        return counted(
                name,
                part -> part.values.getOrDefault(name, 0L),
                limits.of(name),
                part -> part.lateValues.getOrDefault(name, 0L),
                Optional.ofNullable(measures.get(name)));
    }

    private GroupService counted(
            String name,
            Function<Counts, Long> served,
            double lateAfter,
            Function<Counts, Long> late,
            Optional<Histogram> seen) {
        return new GroupService(
                name,
                parts.stream().map(served).toList(),
                lateAfter,
                Double.isFinite(lateAfter) ? parts.stream().map(late).toList() : List.of(),
                seen.map(ServiceCounter::quantiles).orElse(List.of()));
    }

    private boolean isSeen(int group) {
        return group < waits.size() && waits.get(group).total() > 0;
    }

    private Counts empty() {
        return new Counts(
                new long[streams.length],
                new long[streams.length],
                new long[streams.length],
                new HashMap<>(),
                new HashMap<>());
    }
}
