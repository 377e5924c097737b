package org.stmatch.sampling;

import java.util.random.RandomGenerator;

/**
 * A sampler whose only source of chance is a {@link Coin}. All its branches can be enumerated, so {@link SubsetLaw}
 * gives its exact law, and checks decide its properties on short vectors without statistics.
 *
 * @since 0.1.0
 */
@FunctionalInterface
public interface CoinSampler extends SubsetSampler {
    /** Draws one subset, under the rules of {@link SubsetSampler#sample}. */
    int[] choose(double[] probabilities, Coin coin);

    @Override
    @SuppressWarnings("FunctionalInterfaceMethodChanged") // The two methods' parameters cannot be mistaken.
    default int[] sample(double[] probabilities, RandomGenerator random) {
        return choose(probabilities, Coin.of(random));
    }
}
