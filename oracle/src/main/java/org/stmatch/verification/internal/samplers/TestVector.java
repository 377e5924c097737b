package org.stmatch.verification.internal.samplers;

import org.stmatch.sampling.internal.Probabilities;

/** A vector to test on, and its share of the effort: 1 is the usual, and 0 is for extreme draws alone. */
final class TestVector {
    private final double[] vector;
    private final double effort;

    TestVector(double effort, double... vector) {
        this.vector = vector;
        this.effort = effort;
    }

    double[] vector() {
        return vector;
    }

    TestVector completed() {
        return new TestVector(effort, Probabilities.completed(vector));
    }

    /** Returns how many samples to draw, so that equal efforts take about equal times. */
    long samples(SamplerSettings settings) {
        double cost = Math.max(8, vector.length + 4) / 8.0;
        // A draw from prepared weights may be a scan of them all, or may cost next to nothing.
        return Math.max(
                200,
                Math.round(effort
                        * settings.samples()
                        / (settings.kind() == SamplerKind.SUBSET ? cost : Math.sqrt(cost))));
    }

    boolean isMeasured() {
        return effort > 0;
    }
}
