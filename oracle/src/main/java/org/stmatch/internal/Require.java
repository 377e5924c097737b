package org.stmatch.internal;

import java.util.Objects;

/** Range checks whose messages give the value and the allowed range. NaN fails all of them. */
public final class Require {
    private Require() {}

    /** Returns the value, with -0.0 as 0, if it is finite and at least 0. */
    public static double nonNegative(String what, double value) {
        check(value >= 0 && value < Double.POSITIVE_INFINITY, what, value, "finite and at least 0");
        return value + 0.0;
    }

    public static double positive(String what, double value) {
        check(value > 0 && value < Double.POSITIVE_INFINITY, what, value, "finite and above 0");
        return value;
    }

    /** Returns the value if it lies in [0, 1]. */
    public static double share(String what, double value) {
        check(value >= 0 && value <= 1, what, value, "from 0 to 1");
        return value + 0.0;
    }

    /** Returns the value if it lies in (0, 1). */
    public static double properShare(String what, double value) {
        check(value > 0 && value < 1, what, value, "above 0 and under 1");
        return value;
    }

    public static long atLeast(String what, long value, long least) {
        if (value < least) {
            throw new IllegalArgumentException(what + " is " + value + "; it must be at least " + least);
        }
        return value;
    }

    public static String name(String what, String value) {
        if (Objects.requireNonNull(value, what).isBlank()) {
            throw new IllegalArgumentException(what + " is blank; give it a name");
        }
        return value;
    }

    private static void check(boolean holds, String what, double value, String range) {
        if (!holds) {
            throw new IllegalArgumentException(
                    what + " is " + Figures.significant(value, 12) + "; it must be " + range);
        }
    }
}
