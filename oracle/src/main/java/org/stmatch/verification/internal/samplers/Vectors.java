package org.stmatch.verification.internal.samplers;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.stmatch.internal.Figures;

/** Facts about probability vectors, and their text. */
public final class Vectors {
    /** A sum this near to a whole number is taken for it. Well under the tolerance of exact mode. */
    private static final double ROUND_OFF = 1e-13;

    private static final int MAX_RUNS_SHOWN = 40;

    private Vectors() {}

    /** Returns the sum, rounded once, or the whole number that it is but for round-off. */
    public static double sum(double[] vector) {
        double sum = exactSum(vector).doubleValue();
        return Math.abs(sum - Math.rint(sum)) <= ROUND_OFF ? Math.rint(sum) : sum;
    }

    static boolean hasWholeSum(double[] vector) {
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

    /** Returns whether the entries are multiples of 1/64, so that adding them is free of round-off. */
    static boolean addsExactly(double[] vector) {
        return Arrays.stream(vector).allMatch(entry -> 64 * entry == Math.rint(64 * entry));
    }

    /** Returns whether no entry lies near 0 or 1 without being it, which is where rejection loops grow slow. */
    static boolean isMild(double[] vector) {
        return Arrays.stream(vector).allMatch(entry -> entry == 0 || entry == 1 || (entry >= 0.05 && entry <= 0.95));
    }

    static List<Double> boxed(double[] vector) {
        return Arrays.stream(vector).boxed().toList();
    }

    /** Returns the shortest decimal that reads back as the value. */
    static String text(double value) {
        int digits = 1;
        while (digits < 17 && Figures.rounded(value, digits) != value) {
            digits++;
        }
        return Figures.significant(value, digits);
    }

    /** Returns the entries in full precision, with long runs of one value counted. */
    static String text(double[] vector) {
        List<String> runs = new ArrayList<>();
        int at = 0;
        while (at < vector.length && runs.size() < MAX_RUNS_SHOWN) {
            int run = 1;
            while (at + run < vector.length && vector[at + run] == vector[at]) {
                run++;
            }
            runs.add(text(vector[at]) + (run > 4 ? " (" + run + " times)" : ""));
            at += run > 4 ? run : 1;
        }
        if (at < vector.length) {
            runs.add("and " + (vector.length - at) + " more");
        }
        return runs.toString();
    }

    private static BigDecimal exactSum(double[] vector) {
        return Arrays.stream(vector).mapToObj(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
