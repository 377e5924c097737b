package org.stmatch.verification.internal.samplers;

import org.stmatch.sampling.internal.Probabilities;

/** An input to test on, and its share of the effort: 1 is the usual, and 0 is for extreme draws alone. */
record TestVector(double effort, SamplerInput input) {
    private static final int FEWEST_SAMPLES = 200;

    TestVector(double effort, double... vector) {
        this(effort, new SamplerInput(vector));
    }

    TestVector completed() {
        return new TestVector(effort, Probabilities.completed(input.vector()));
    }

    /** Returns how many samples to draw, so that equal efforts take about equal times. */
    long samples(SamplerSettings settings) {
        return Math.max(
                FEWEST_SAMPLES,
                Math.round(effort * settings.samples() / settings.subject().cost(input)));
    }

    boolean isMeasured() {
        return effort > 0;
    }
}
