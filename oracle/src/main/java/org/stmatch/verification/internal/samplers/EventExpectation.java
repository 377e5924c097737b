package org.stmatch.verification.internal.samplers;

import org.stmatch.verification.SamplerProperty;

/**
 * What a law says of one event, beside what happened.
 *
 * @param expected the event's probability, or the most allowed if the claim is only an upper limit
 * @param weight the number of samples in which it happened, or its exact probability
 */
record EventExpectation(SamplerProperty property, String event, double expected, double weight, Subtlety subtlety) {
    EventExpectation(SamplerProperty property, String event, double expected, double weight) {
        this(property, event, expected, weight, Subtlety.PLAIN);
    }

    boolean isUpperLimit() {
        return property == SamplerProperty.NEGATIVE_CORRELATION;
    }

    /** Returns whether the law leaves nothing to chance. */
    boolean isSure() {
        return expected == 0 || (expected == 1 && !isUpperLimit());
    }

    /** Returns how far a share lies on the wrong side of the claim. */
    double gap(double share) {
        return isUpperLimit() ? share - expected : Math.abs(share - expected);
    }
}
