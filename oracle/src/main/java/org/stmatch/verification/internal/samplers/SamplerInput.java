package org.stmatch.verification.internal.samplers;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What one call of a sampler is given, beside its generator. */
final class SamplerInput {
    private final double[] vector;

    SamplerInput(double[] vector) {
        this.vector = vector;
    }

    double[] vector() {
        return vector;
    }

    int length() {
        return vector.length;
    }

    boolean isLong() {
        return ProbabilityVectors.isLong(vector);
    }

    SamplerInput withVector(double[] other) {
        return new SamplerInput(other);
    }

    String text() {
        return ProbabilityVectors.text(vector);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SamplerInput input && Arrays.equals(vector, input.vector);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(vector);
    }
}
