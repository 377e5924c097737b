package org.stmatch.simulation.internal.waits;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.stmatch.internal.ArrayMath;

/**
 * Says whose waits runs count, and how. Counting takes time, so runs count only what a gate or a report asks for.
 * Measures are always counted.
 */
public final class WaitWatch {
    public static final WaitWatch NONE = new WaitWatch(0, List.of(), List.of());

    final int[][] groupsOfType;
    final double[] limits;
    private final List<Group> groups;
    private final List<MeasureLimit> measureLimits;

    /**
     * Offline types whose waits are counted together.
     *
     * @param limit a run counts the waits that are longer than this
     * @param histograms the totals spread the runs over so many histograms; a power of two
     */
    public record Group(List<Integer> types, double limit, int histograms) {}

    /** A run counts the values of a measure that are over this limit. */
    public record MeasureLimit(String measure, double limit) {}

    /** Watches groups, which are then known by their places in the list. */
    public WaitWatch(int offlineTypes, List<Group> groups, List<MeasureLimit> measureLimits) {
        this.groups = groups;
        this.measureLimits = measureLimits;
        limits = ArrayMath.map(groups, Group::limit);
        groupsOfType = new int[offlineTypes][];
        Arrays.fill(groupsOfType, new int[0]);
        for (int group = 0; group < groups.size(); group++) {
            for (int type : groups.get(group).types()) {
                int[] more = Arrays.copyOf(groupsOfType[type], groupsOfType[type].length + 1);
                more[more.length - 1] = group;
                groupsOfType[type] = more;
            }
        }
    }

    public boolean isEmpty() {
        return groups.isEmpty();
    }

    public double[] limitsOf(String measure) {
        return measureLimits.stream()
                .filter(one -> one.measure.equals(measure))
                .mapToDouble(MeasureLimit::limit)
                .toArray();
    }

    /** Returns each group's empty histograms. */
    public Histogram[][] newHistograms() {
        return groups.stream()
                .map(group -> Stream.generate(Histogram::new)
                        .limit(group.histograms())
                        .toArray(Histogram[]::new))
                .toArray(Histogram[][]::new);
    }
}
