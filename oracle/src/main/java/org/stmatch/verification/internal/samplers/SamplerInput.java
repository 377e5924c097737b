package org.stmatch.verification.internal.samplers;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What one call of a sampler is given, beside its generator. */
final class SamplerInput {
    private static final int MANY_ENTRIES = 2000;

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

    /** Returns whether a fault on it, and on nothing shorter, is likely to come from its length. */
    boolean hasManyEntries() {
        return vector.length > MANY_ENTRIES;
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
