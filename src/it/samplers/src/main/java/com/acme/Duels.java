package com.acme;

import java.util.random.RandomGenerator;
import org.stmatch.sampling.PivotalSampler;
import org.stmatch.sampling.SubsetSampler;

/** A correct sampler. */
public final class Duels implements SubsetSampler {
    private final SubsetSampler pivotal = new PivotalSampler();

    @Override
    public int[] sample(double[] probabilities, RandomGenerator random) {
        return pivotal.sample(probabilities, random);
    }
}
