package org.stmatch.sampling;

import java.util.random.RandomGenerator;

/**
 * Picks several indexes by weight, without replacement. Each pick is drawn from the indexes that are left, with a
 * chance in proportion to its weight. From the weights 1, 2 and 3, the picks are 2 and then 0 with a chance of 3/6
 * times 1/3.
 *
 * <p>Unlike with a {@link SubsetSampler}, an index's chance to be among the picks is not in proportion to its weight.
 *
 * @since 0.3.0
 */
@FunctionalInterface
public interface SuccessiveSampler {
    /**
     * Makes some picks. The result must depend on the arguments alone, unless it is not {@link #repeatable()}.
     *
     * @param weights finite, at least 0, and not all 0; not to be changed
     * @param count how many to pick: from 1 to the number of weights above 0
     * @param random the only source of chance
     * @return {@code count} distinct indexes in the order in which they were picked, in an array that later calls leave
     *     alone
     */
    int[] pick(double[] weights, int count, RandomGenerator random);

    /** Returns whether equal arguments give equal picks; see {@link SubsetSampler#repeatable()}. */
    default boolean repeatable() {
        return true;
    }

    /**
     * Returns the largest total of whole weights that it takes, or 0; see {@link WeightedSampler#wholeWeightsUpTo()}.
     */
    default long wholeWeightsUpTo() {
        return 0;
    }
}
