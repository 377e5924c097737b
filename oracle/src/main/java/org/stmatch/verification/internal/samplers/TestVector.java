package org.stmatch.verification.internal.samplers;

import org.stmatch.sampling.internal.Probabilities;

/** A vector to test on, and its share of the effort: 1 is the usual. */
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
    long samples(int onShortVector) {
        return Math.max(200, Math.round(effort * onShortVector * 8 / Math.max(8, vector.length + 4)));
    }
}
