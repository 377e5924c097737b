package org.stmatch.simulation.internal.waits;

import org.jspecify.annotations.Nullable;

/** The values that a policy recorded for one measure, within one window of a run. */
public final class MeasureTally {
    /** Stands for a measure that has no value in a window. */
    public static final MeasureTally NONE = new MeasureTally(new double[0], null);

    private final double[] limits;
    private final long[] over;
    private final @Nullable Histogram histogram;
    private long count;
    private double sum;
    private double least = Double.POSITIVE_INFINITY;
    private double largest = Double.NEGATIVE_INFINITY;

    /** Counts the values over each of some limits, and into a histogram if there is one. */
    public MeasureTally(double[] limits, @Nullable Histogram histogram) {
        this.limits = limits;
        this.histogram = histogram;
        over = new long[limits.length];
    }

    public void add(double value) {
        count++;
        sum += value;
        least = Math.min(least, value);
        largest = Math.max(largest, value);
        for (int limit = 0; limit < limits.length; limit++) {
            over[limit] += value > limits[limit] ? 1 : 0;
        }
        if (histogram != null) {
            histogram.addFinal(value);
        }
    }

    public long count() {
        return count;
    }

    public double sum() {
        return sum;
    }

    public double least() {
        return least;
    }

    public double largest() {
        return largest;
    }

    /** Returns how many values were over a limit that the {@link WaitWatch} has for this measure. */
    public long over(double limit) {
        for (int index = 0; index < limits.length; index++) {
            if (limits[index] == limit) {
                return over[index];
            }
        }
        return 0;
    }
}
