package org.stmatch;

/**
 * An estimate from simulation, with its confidence interval.
 *
 * @param estimate the best single figure
 * @param lower the lower end
 * @param upper the upper end
 * @since 0.1.0
 */
public record Interval(double estimate, double lower, double upper) {
    /** Refuses figures that are out of order or NaN. */
    public Interval {
        if (!(lower <= estimate && estimate <= upper)) {
            throw new IllegalArgumentException("an interval needs lower <= estimate <= upper, but has " + lower + ", "
                    + estimate + " and " + upper);
        }
    }

    /** Returns the distance from the estimate to the farther end. */
    public double margin() {
        return Math.max(estimate - lower, upper - estimate);
    }

    /** Returns whether the value lies between the ends, both included. */
    public boolean contains(double value) {
        return lower <= value && value <= upper;
    }
}
