package com.acme;

import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.stmatch.sampling.SubsetSampler;

/** Has the right marginals, but breaks the prefix law. */
public final class IndependentCoins implements SubsetSampler {
    @Override
    public int[] sample(double[] probabilities, RandomGenerator random) {
        return IntStream.range(0, probabilities.length)
                .filter(index -> random.nextDouble() < probabilities[index])
                .toArray();
    }
}
