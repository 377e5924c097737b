package org.stmatch.verification.internal.stats;

/**
 * What a sample says about the error of its mean.
 *
 * @param variance of the mean
 * @param freedom the degrees of freedom behind that variance
 * @param runs how many independent runs the sample holds
 */
public record SamplingError(double variance, double freedom, double runs) {
    /** Returns the error to expect from {@code moreRuns} runs of the same kind. */
    SamplingError projectedTo(double moreRuns) {
        return new SamplingError(variance * runs / moreRuns, freedom + moreRuns - runs, moreRuns);
    }
}
