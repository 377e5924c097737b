package org.stmatch;

/**
 * Two numbers between which a true value is proved to lie, up to floating-point round-off.
 *
 * @param lower the lower end
 * @param upper the upper end
 * @since 0.1.0
 */
public record Bracket(double lower, double upper) {
    /** Refuses ends that are out of order or NaN. */
    public Bracket {
        if (!(lower <= upper)) {
            throw new IllegalArgumentException("a bracket needs lower <= upper, but has " + lower + " and " + upper);
        }
    }

    /** Returns the point halfway between the ends. */
    public double midpoint() {
        return lower + (upper - lower) / 2;
    }

    /** Returns the width as a share of the end that is larger in size, or 0 if the ends are equal. */
    public double relativeWidth() {
        return lower == upper ? 0 : (upper - lower) / Math.max(Math.abs(lower), Math.abs(upper));
    }

    /** Returns whether the value lies between the ends, both included. */
    public boolean contains(double value) {
        return lower <= value && value <= upper;
    }
}
