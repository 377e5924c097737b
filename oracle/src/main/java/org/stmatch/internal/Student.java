package org.stmatch.internal;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.TDistribution;

/** Student's distribution. */
public final class Student {
    private static final int MOST_KEPT = 4096;

    /** A check asks for the same few quantiles for each of thousands of types. */
    private static final Map<List<Double>, Double> KNOWN = new ConcurrentHashMap<>();

    private Student() {}

    /** Returns the value that is exceeded with a chance. */
    public static double quantile(double freedom, double tail) {
        if (KNOWN.size() > MOST_KEPT) {
            KNOWN.clear();
        }
        return KNOWN.computeIfAbsent(List.of(freedom, tail), unused -> solved(freedom, tail));
    }

    /** Solving on the ratio of tails keeps its precision however small that is. */
    private static double solved(double freedom, double tail) {
        TDistribution student = new TDistribution(null, Math.min(freedom, 2000));
        double high = 4;
        while (student.cumulativeProbability(-high) > tail) {
            high *= 2;
        }
        return new BrentSolver(1e-6).solve(10_000, x -> student.cumulativeProbability(-x) / tail - 1, 0, high);
    }
}
