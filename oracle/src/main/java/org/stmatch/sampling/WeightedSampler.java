package org.stmatch.sampling;

import java.util.function.IntSupplier;
import java.util.random.RandomGenerator;

/**
 * Draws one index at a time, with a chance in proportion to its weight.
 *
 * @since 0.2.0
 */
@FunctionalInterface
public interface WeightedSampler {
    /**
     * Prepares to draw from some weights.
     *
     * @param weights finite, at least 0, and not all 0; not to be changed. Their sum may overflow
     * @param random the only source of chance, now and in the draws
     * @return gives an independent draw at each call, whatever is prepared later
     */
    IntSupplier prepare(double[] weights, RandomGenerator random);

    /** Returns whether equal arguments give equal draws; see {@link SubsetSampler#repeatable()}. */
    default boolean repeatable() {
        return true;
    }

    /**
     * Returns the largest total of whole weights that the sampler takes, or 0, the default, if it takes any weights.
     * Checks give a sampler that returns more than 0 only whole weights with at most that sum. They try sums up to it,
     * where overflow and modulo bias show.
     *
     * @since 0.3.0
     */
    default long wholeWeightsUpTo() {
        return 0;
    }
}
