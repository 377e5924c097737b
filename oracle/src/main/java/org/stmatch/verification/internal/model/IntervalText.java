package org.stmatch.verification.internal.model;

import java.math.RoundingMode;
import java.util.function.UnaryOperator;
import org.stmatch.Interval;
import org.stmatch.internal.Figures;

/**
 * An interval and its limit as text, for messages and reports alike. The ends are rounded outward, and an interval
 * under its limit gets as many places as keep it visibly under.
 *
 * @param under whether the whole interval lies under the limit
 */
public record IntervalText(String estimate, String lower, String upper, String limit, boolean under) {

    /** Formats a share of the bound, such as {@code 0.903}. */
    public static IntervalText ofRatio(Interval ratio, double minRatio) {
        return of(ratio, minRatio, 1, 3, UnaryOperator.identity());
    }

    /** Formats a relative difference, such as {@code +1.20%}. */
    public static IntervalText ofDifference(Interval difference, double maxRegression) {
        return of(difference, -maxRegression, 100, 2, figure -> (isPositive(figure) ? "+" : "") + figure + "%");
    }

    /** Says how rare a faulty start could have been missed. The share is rounded up. */
    public static String unseenStarts(double share) {
        return "could have missed a fault that shows in under "
                + Figures.fixed(100 * share, share < 0.02 ? 1 : 0, RoundingMode.CEILING) + "% of the starts";
    }

    public String range() {
        return lower + " to " + upper;
    }

    public String withRange() {
        return estimate + " (" + range() + ")";
    }

    private static IntervalText of(
            Interval interval, double limit, int scale, int usualPlaces, UnaryOperator<String> unit) {
        boolean under = interval.upper() < limit;

        int places = under ? Figures.placesApart(scale * interval.upper(), scale * limit, usualPlaces) : usualPlaces;
        return new IntervalText(
                unit.apply(Figures.fixed(scale * interval.estimate(), places)),
                unit.apply(Figures.fixed(scale * interval.lower(), places, RoundingMode.FLOOR)),
                unit.apply(Figures.fixed(scale * interval.upper(), places, RoundingMode.CEILING)),
                unit.apply(Figures.fixed(scale * limit, places)),
                under);
    }

    private static boolean isPositive(String figure) {
        return Double.parseDouble(figure) > 0;
    }
}
