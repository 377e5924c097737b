package org.stmatch.verification.internal.samplers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.stmatch.internal.Figures;

/** Facts about probability vectors, and their text. */
final class ProbabilityVectors {
    private static final int MAX_RUNS_SHOWN = 40;
    private static final int LONG = 10_000;

    private ProbabilityVectors() {}

    /** Returns whether a call on the vector may cost so much that only a few can be made. */
    static boolean isLong(double[] vector) {
        return vector.length >= LONG;
    }

    /** Returns whether the entries are multiples of 1/64, so that adding them is free of round-off. */
    static boolean addsExactly(double[] vector) {
        return Arrays.stream(vector).allMatch(entry -> 64 * entry == Math.rint(64 * entry));
    }

    /** Returns whether no entry lies near 0 or 1 without being it, which is where rejection loops grow slow. */
    static boolean isMild(double[] vector) {
        return Arrays.stream(vector).allMatch(entry -> entry == 0 || entry == 1 || (entry >= 0.05 && entry <= 0.95));
    }

    static int positives(double[] vector) {
        return (int) Arrays.stream(vector).filter(entry -> entry > 0).count();
    }

    static double smallestPositive(double[] vector) {
        return Arrays.stream(vector).filter(entry -> entry > 0).min().orElse(0);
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
}
