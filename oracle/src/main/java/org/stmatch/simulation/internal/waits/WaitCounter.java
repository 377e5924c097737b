package org.stmatch.simulation.internal.waits;

import org.jspecify.annotations.Nullable;

/**
 * Counts the nodes whose age passes a limit, or the edge of a bin, within one window of a run. A node is added with its
 * age when it leaves or the window ends, and is taken off with the age that it had at the window's start. So a node
 * that is starved and never leaves is counted too, and just once.
 */
public final class WaitCounter {
    private final int[][] groupsOfType;
    private final double[] limits;
    private final long[] late;
    private final Histogram @Nullable [][] histograms;
    private final int runNumber;

    /** Counts for one run, and into the histograms of its totals if it has any. */
    public WaitCounter(WaitWatch watch, Histogram @Nullable [][] histograms, long runNumber) {
        groupsOfType = watch.groupsOfType;
        limits = watch.limits;
        late = new long[limits.length];
        this.histograms = histograms;
        this.runNumber = (int) runNumber;
    }

    public boolean watches(int type) {
        return groupsOfType[type].length > 0;
    }

    /** Adds a node with a weight of 1, or takes it off with −1. */
    public void add(int type, double age, int weight) {
        for (int group : groupsOfType[type]) {
            late[group] += age > limits[group] ? weight : 0;
            if (histograms != null) {
                Histogram[] ofGroup = histograms[group];
                ofGroup[runNumber & (ofGroup.length - 1)].add(Math.max(0, age), weight);
            }
        }
    }

    /** Returns how many of a group's nodes passed its limit. */
    public long late(int group) {
        return late[group];
    }
}
