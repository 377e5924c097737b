package org.stmatch.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stmatch.Bracket;

/** Numbers as text, the same in every locale and on every JDK. */
public final class Figures {
    private static final int MOST_PLACES = 12;

    private Figures() {}

    /** Returns the value to at most so many significant digits, without trailing zeros. */
    public static String significant(double value, int digits) {
        if (!Double.isFinite(value)) {
            return String.valueOf(value);
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        double size = Math.abs(value);
        return size >= 1e-6 && size < 1e12 ? rounded.toPlainString() : rounded.toString();
    }

    /** Returns the value to at most so many significant digits, rounded in the given direction. */
    public static String significant(BigDecimal value, int digits, RoundingMode direction) {
        return significant(value.round(new MathContext(digits, direction)).doubleValue(), digits);
    }

    /** Returns the double nearest to the value's first significant digits. */
    public static double rounded(double value, int digits) {
        return Double.parseDouble(significant(value, digits));
    }

    /** Returns a whole number of two significant digits that is at least the value, to advise as a setting. */
    public static long roundedUp(double value) {
        return new BigDecimal(Math.ceil(value))
                .round(new MathContext(2, RoundingMode.CEILING))
                .longValue();
    }

    /** Returns the value with so many decimal places, rounded to the nearest. */
    public static String fixed(double value, int places) {
        return fixed(value, places, RoundingMode.HALF_EVEN);
    }

    /** Returns the value with so many decimal places, rounded in the given direction. */
    public static String fixed(double value, int places, RoundingMode direction) {
        if (!Double.isFinite(value)) {
            return String.valueOf(value);
        }
        // Fifteen digits first, so that 0.63 is not taken for 0.6300000000000000044 and rounded up.
        return new BigDecimal(value)
                .round(new MathContext(15))
                .setScale(places, direction)
                .toPlainString();
    }

    /** Returns the decimal places, at least so many, at which a figure still looks under a limit when rounded up. */
    public static int placesApart(double under, double limit, int least) {
        int places = least;
        while (places < MOST_PLACES
                && Double.parseDouble(fixed(under, places, RoundingMode.CEILING))
                        >= Double.parseDouble(fixed(limit, places))) {
            places++;
        }
        return places;
    }

    /** Returns "1 to 2", or one figure if both ends look alike, or "at least 1" if there is no upper end. */
    public static String range(Bracket range, DoubleFunction<String> form) {
        String lower = form.apply(range.lower());
        if (Double.isInfinite(range.upper())) {
            return "at least " + lower;
        }
        String upper = form.apply(range.upper());
        return lower.equals(upper) ? lower : lower + " to " + upper;
    }

    /** Returns a share as a percentage, such as {@code 12.5%}. */
    public static String percent(double share, int places) {
        return fixed(100 * share, places) + "%";
    }

    /** Returns words such as {@code 1 fixture} or {@code 1,200 fixtures}. */
    public static String count(long count, String noun) {
        return count(count) + " " + noun + (count == 1 ? "" : "s");
    }

    /** Returns the first few names with commas between them, and how many were left out. */
    public static String some(List<String> names, int limit, UnaryOperator<String> form) {
        String shown = names.stream().limit(limit).map(form).collect(Collectors.joining(", "));
        return names.size() <= limit ? shown : shown + " and " + count(names.size() - limit) + " more";
    }

    /** Returns a whole number with commas between its thousands. */
    public static String count(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    /** Returns how many digits, at least 4, tell two chances from each other and from 1. */
    public static int digitsApart(double one, double other) {
        return IntStream.range(4, 17)
                .filter(digits -> (one == other || rounded(one, digits - 1) != rounded(other, digits - 1))
                        && DoubleStream.of(one, other).allMatch(value -> value == 1 || rounded(value, digits) != 1))
                .findFirst()
                .orElse(17);
    }
}
