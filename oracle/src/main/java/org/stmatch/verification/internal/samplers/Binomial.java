package org.stmatch.verification.internal.samplers;

import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;

/** Exact binomial tests, and their power. */
final class Binomial {
    /** The normal quantile of 0.99. */
    private static final double POWER_QUANTILE = 2.3264;

    private Binomial() {}

    /** Returns the chance of {@code hits} or more. */
    static double atLeast(long hits, long samples, double probability) {
        if (hits <= 0 || probability >= 1) {
            return 1;
        }
        return probability <= 0 ? 0 : Beta.regularizedBeta(probability, (double) hits, (double) (samples - hits + 1));
    }

    /** Returns the chance of {@code hits} or fewer. */
    static double atMost(long hits, long samples, double probability) {
        return atLeast(samples - hits, samples, 1 - probability);
    }

    /**
     * Returns the bias that a two-sided test at a level sees 99 times in 100. It is the normal approximation at a
     * probability of one half, where a bias is hardest to see.
     */
    static double detectableBias(long samples, double level) {
        // The inverse loses its digits at tiny levels, where the tail bound is close and errs on the safe side.
        double critical = level > 1e-14 ? Math.sqrt(2) * Erf.erfcInv(level) : Math.sqrt(-2 * StrictMath.log(level));
        return Math.min(1, (critical + POWER_QUANTILE) / (2 * Math.sqrt((double) samples)));
    }
}
