package org.stmatch.verification.internal;

/**
 * What a sample says about the error of its mean.
 *
 * @param variance of the mean
 * @param freedom the degrees of freedom behind that variance
 * @param runs how many independent runs the sample holds
 */
record Spread(double variance, double freedom, double runs) {
    /** Returns the spread to expect from the same kind of runs, if there were so many. */
    Spread projectedTo(double moreRuns) {
        return new Spread(variance * runs / moreRuns, freedom + moreRuns - runs, moreRuns);
    }
}
