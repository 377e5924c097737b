package org.stmatch.sampling.internal;

import org.stmatch.internal.Require;

/** The check on a sampler's input. */
public final class Probabilities {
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
}
