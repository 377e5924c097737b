package org.stmatch.verification.internal.samplers;

import java.util.Arrays;
import java.util.List;
import org.stmatch.internal.ArrayMath;
import org.stmatch.sampling.internal.Probabilities;
import org.stmatch.verification.SamplerProperty;

/** Which interface a sampler is checked through. */
public enum SamplerKind {
    SUBSET,
    WEIGHTED;

    /** Returns the laws that can be asked of it. */
    public List<SamplerProperty> properties() {
        return this == SUBSET
                ? List.of(SamplerProperty.values())
                : List.of(SamplerProperty.WELL_FORMED, SamplerProperty.MARGINALS);
    }

    /** Throws an {@link IllegalArgumentException} unless such a sampler must take the vector. */
    public void require(double[] vector) {
        if (this == SUBSET) {
            Probabilities.require(vector);
        } else if (!takes(vector)) {
            throw new IllegalArgumentException("weights must be finite, at least 0 and not all 0, but are "
                    + Arrays.toString(Arrays.copyOf(vector, Math.min(20, vector.length))));
        }
    }

    boolean takes(double[] vector) {
        double most = this == SUBSET ? 1 : Double.MAX_VALUE;
        return Arrays.stream(vector).allMatch(entry -> entry >= 0 && entry <= most)
                && (this == SUBSET || Arrays.stream(vector).anyMatch(entry -> entry > 0));
    }

    /** Returns the chance of each index. Only a weight of 0 gets a chance of 0, and only a lone weight one of 1. */
    double[] chances(double[] vector) {
        if (this == SUBSET) {
            return vector;
        }
        int exponent = Math.getExponent(ArrayMath.max(vector));
        double[] scaled = Arrays.stream(vector)
                .map(weight -> Math.scalb(weight, -exponent))
                .toArray();
        double total = ArrayMath.sum(scaled);
        double most = Arrays.stream(vector).filter(weight -> weight > 0).count() == 1 ? 1 : Math.nextDown(1.0);
        Arrays.setAll(scaled, i -> vector[i] == 0 ? 0 : Math.min(most, Math.max(Double.MIN_NORMAL, scaled[i] / total)));
        return scaled;
    }

    /** Returns what a call gives, for messages. */
    String result() {
        return this == SUBSET ? "a subset" : "an index";
    }
}
