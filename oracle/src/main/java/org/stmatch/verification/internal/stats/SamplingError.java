package org.stmatch.verification.internal.stats;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * What a sample says about the error of its mean.
 *
 * @param variance of the mean
 * @param freedom the degrees of freedom behind that variance
 * @param runs how many independent runs the sample holds
 */
public record SamplingError(double variance, double freedom, double runs) {
    /** Returns the spread to expect from the same kind of runs, if there were so many. */
    SamplingError projectedTo(double moreRuns) {
        return new SamplingError(variance * runs / moreRuns, freedom + moreRuns - runs, moreRuns);
    }

    /** Solves on the tail's ratio to its goal, which keeps its precision however small alpha is. */
    static double studentQuantile(double freedom, double tail) {
        TDistribution student = new TDistribution(null, Math.min(freedom, 2000));
        double high = 4;
        while (student.cumulativeProbability(-high) > tail) {
            high *= 2;
        }
        return new BrentSolver(1e-6).solve(10_000, x -> student.cumulativeProbability(-x) / tail - 1, 0, high);
    }
}
