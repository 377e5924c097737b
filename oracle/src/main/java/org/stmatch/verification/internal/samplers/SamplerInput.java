package org.stmatch.verification.internal.samplers;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What one call of a sampler is given, beside its generator. */
final class SamplerInput {
    private static final int MANY_ENTRIES = 2000;

    private final double[] vector;
    private final int picks;

    SamplerInput(double[] vector) {
        this(vector, 0);
    }

    SamplerInput(double[] vector, int picks) {
        this.vector = vector;
        this.picks = picks;
    }

    /** Returns how many indexes the sampler is asked for, or 0 if its kind is not asked for a number. */
    int picks() {
        return picks;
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

    /** Keeps the number of picks, as far as the other vector allows. */
    SamplerInput withVector(double[] other) {
        return new SamplerInput(other, Math.min(picks, ProbabilityVectors.positives(other)));
    }

    String text() {
        return ProbabilityVectors.text(vector) + (picks == 0 ? "" : " with count " + picks);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SamplerInput input && picks == input.picks && Arrays.equals(vector, input.vector);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(vector) + picks;
    }
}
