package org.stmatch.sampling;

import java.util.random.RandomGenerator;

/**
 * Chooses a random subset in which each index appears with its own probability.
 *
 * @since 0.1.0
 */
@FunctionalInterface
public interface SubsetSampler {
    /**
     * Draws one subset. The result must depend on the two arguments alone, unless it is not {@link #repeatable()}.
     *
     * @param probabilities one for each index, from 0 to 1; not to be changed
     * @param random the only source of chance
     * @return the chosen indexes in any order, in an array that later calls leave alone
     */
    int[] sample(double[] probabilities, RandomGenerator random);

    /**
     * Returns whether the probabilities must add up to a whole number, but for round-off. Checks give a sampler that
     * says so no other vectors.
     */
    default boolean wholeSumsOnly() {
        return false;
    }

    /**
     * Returns whether equal arguments give equal results. A sampler that keeps spare random bits, or has a generator of
     * its own, says no, and is then judged on its laws alone.
     *
     * @since 0.2.0
     */
    default boolean repeatable() {
        return true;
    }
}
