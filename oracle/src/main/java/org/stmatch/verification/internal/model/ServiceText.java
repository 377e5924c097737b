package org.stmatch.verification.internal.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.stmatch.Interval;
import org.stmatch.internal.Figures;

/**
 * A share, a wait or a measure with its interval and its limit, as text. The ends are rounded outward, and an interval
 * that lies to one side of its limit gets as many digits as keep it visibly there.
 */
public record ServiceText(String estimate, String range, String limit) {
    private static final int MOST_DIGITS = 8;

    /** Formats a share of the arrivals, such as {@code 61%}. */
    public static ServiceText ofShare(Interval share, double limit) {
        boolean nearlyAll = share.estimate() > 0.95 || (limit > 0.95 && limit <= 1);
        return of(share, limit, 100, nearlyAll ? 3 : 2, figure -> figure + "%", figure -> figure + "%");
    }

    /** Formats a wait or a measure, such as {@code 4.25 minutes}. */
    public static ServiceText ofAmount(Interval amount, double limit, Optional<String> unit) {
        return of(amount, limit, 1, 3, figure -> withUnit(figure, unit), UnaryOperator.identity());
    }

    /** Returns a time to three digits, with its unit if it has one. */
    public static String time(double time, Optional<String> unit) {
        return withUnit(Figures.significant(time, 3), unit);
    }

    public String withRange() {
        return estimate + " (" + range + ")";
    }

    private static String withUnit(String figure, Optional<String> unit) {
        return figure
                + unit.map(name -> " " + name + (figure.equals("1") ? "" : "s")).orElse("");
    }

    private static ServiceText of(
            Interval value,
            double limit,
            int scale,
            int usualDigits,
            UnaryOperator<String> full,
            UnaryOperator<String> brief) {
        int digits = usualDigits;
        while (digits < MOST_DIGITS && looksEqual(value, limit, digits)) {
            digits++;
        }
        // A quantile can be shown to be past its limit by less than any number of digits.
        boolean atLimit = digits == MOST_DIGITS;
        digits = atLimit ? usualDigits : digits;
        boolean above = value.lower() > limit;
        String lower = rounded(scale * value.lower(), above ? digits : usualDigits, RoundingMode.FLOOR);
        String upper = rounded(scale * value.upper(), above ? usualDigits : digits, RoundingMode.CEILING);
        String estimate = rounded(scale * value.estimate(), usualDigits, RoundingMode.HALF_EVEN);
        boolean inside = Double.parseDouble(lower) <= Double.parseDouble(estimate)
                && Double.parseDouble(estimate) <= Double.parseDouble(upper);
        return new ServiceText(
                full.apply(inside ? estimate : rounded(scale * value.estimate(), digits, RoundingMode.HALF_EVEN)),
                (atLimit && above ? "over " : "") + brief.apply(lower) + " to " + (atLimit && !above ? "under " : "")
                        + brief.apply(upper),
                full.apply(Figures.significant(scale * limit, 12)));
    }

    private static boolean looksEqual(Interval value, double limit, int digits) {
        double lower = Double.parseDouble(rounded(value.lower(), digits, RoundingMode.FLOOR));
        double upper = Double.parseDouble(rounded(value.upper(), digits, RoundingMode.CEILING));
        return (value.lower() > limit && lower <= limit) || (value.upper() < limit && upper >= limit);
    }

    private static String rounded(double value, int digits, RoundingMode direction) {
        // Twelve digits first, so that 0.63 is not taken for 0.6300000000000000044 and rounded up.
        BigDecimal exact = new BigDecimal(value).round(new MathContext(12));
        return Figures.significant(exact, digits, direction);
    }
}
