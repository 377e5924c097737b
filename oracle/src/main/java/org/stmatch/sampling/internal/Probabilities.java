package org.stmatch.sampling.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import org.stmatch.internal.Require;

/** The range and the sum of a sampler's input. */
public final class Probabilities {
    /** A sum this near to a whole number is taken for it. Well under the tolerance of exact mode. */
    private static final double ROUND_OFF = 1e-13;

    private Probabilities() {}

    /** Throws an {@link IllegalArgumentException} that names the first entry that is not from 0 to 1. */
    public static void require(double[] probabilities) {
        for (int i = 0; i < probabilities.length; i++) {
            // Tested here first, so that the entry's name is built only for a bad one.
            if (!(probabilities[i] >= 0 && probabilities[i] <= 1)) {
                Require.share("probability " + i, probabilities[i]);
            }
        }
    }

    /** Returns the sum, rounded once, or the whole number that it is but for round-off. */
    public static double sum(double[] vector) {
        double sum = exactSum(vector).doubleValue();
        return Math.abs(sum - Math.rint(sum)) <= ROUND_OFF ? Math.rint(sum) : sum;
    }

    public static boolean hasWholeSum(double[] vector) {
        double sum = sum(vector);
        return sum == Math.rint(sum);
    }

    /** Returns the vector if its sum is whole, and otherwise a copy with one more entry that makes it so. */
    public static double[] completed(double[] vector) {
        if (hasWholeSum(vector)) {
            return vector;
        }
        BigDecimal sum = exactSum(vector);
        double missing = sum.setScale(0, RoundingMode.CEILING).subtract(sum).doubleValue();
        double readable = Math.rint(missing * 1e9) / 1e9;
        double[] completed = Arrays.copyOf(vector, vector.length + 1);
        completed[vector.length] = Math.abs(readable - missing) < ROUND_OFF / 10 ? readable : missing;
        return completed;
    }

    static BigDecimal exactSum(double[] vector) {
        return Arrays.stream(vector).mapToObj(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
