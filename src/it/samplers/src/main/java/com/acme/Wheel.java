package com.acme;

import java.util.Arrays;
import java.util.function.IntSupplier;
import java.util.random.RandomGenerator;
import org.stmatch.sampling.WeightedSampler;

/** Picks any index, and keeps it with a chance in proportion to its weight. */
public final class Wheel implements WeightedSampler {
    @Override
    public IntSupplier prepare(double[] weights, RandomGenerator random) {
        double largest = Arrays.stream(weights).max().orElseThrow();
        return () -> {
            int index = random.nextInt(weights.length);
            while (random.nextDouble() >= weights[index] / largest) {
                index = random.nextInt(weights.length);
            }
            return index;
        };
    }
}
