package org.stmatch.verification.internal.samplers;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;
import org.stmatch.verification.SamplerProperty;

/** The settings of one sampler check. An empty list of vectors stands for the built-in ones. */
public record SamplerSettings(
        String name,
        Subject subject,
        InputSpace inputs,
        double alpha,
        long seed,
        List<SamplerProperty> asked,

        boolean repeatable,
        int samples,
        int maxLength,
        double exactTolerance,
        Duration timeout,
        List<double[]> vectors,
        LongSupplier nanoTime) {
    public static final List<SamplerProperty> DEFAULT_REQUIRED =
            List.of(SamplerProperty.WELL_FORMED, SamplerProperty.MARGINALS, SamplerProperty.PREFIX);
    public static final int DEFAULT_SAMPLES = 200_000;
    public static final int LEAST_SAMPLES = 1000;
    public static final int LEAST_MAX_LENGTH = 4;

    boolean usesGivenVectors() {
        return !vectors.isEmpty();
    }

    boolean isBeyondGivenVectors(SamplerInput input) {
        return usesGivenVectors() && vectors.stream().noneMatch(vector -> Arrays.equals(vector, input.vector()));
    }

    /** Returns the laws that decide the verdict. */
    List<SamplerProperty> required() {
        return subject.required(asked);
    }
}
