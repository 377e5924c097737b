package org.stmatch.internal;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.TDistribution;

/** Student's distribution. */
public final class Student {
    private Student() {}

    /**
     * Returns the value that is exceeded with a chance. Solving on the ratio of tails keeps its precision however small
     * that is.
     */
    public static double quantile(double freedom, double tail) {
        TDistribution student = new TDistribution(null, Math.min(freedom, 2000));
        double high = 4;
        while (student.cumulativeProbability(-high) > tail) {
            high *= 2;
        }
        return new BrentSolver(1e-6).solve(10_000, x -> student.cumulativeProbability(-x) / tail - 1, 0, high);
    }
}
