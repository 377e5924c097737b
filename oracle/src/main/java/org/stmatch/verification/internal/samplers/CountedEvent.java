package org.stmatch.verification.internal.samplers;

import org.stmatch.verification.SamplerProperty;

/** A claim whose weight is the number of hits in so many trials. Under the law, that number is binomial. */
record CountedEvent(EventExpectation claim, long trials) {
    /** Returns the claim about an event that is never sure, so that round-off in its chance cannot make it so. */
    static CountedEvent of(String event, double chance, double hits, long trials, Subtlety subtlety) {
        double expected = Math.min(Math.nextDown(1.0), Math.max(Double.MIN_NORMAL, chance));
        return new CountedEvent(
                new EventExpectation(SamplerProperty.MARGINALS, event, expected, hits, subtlety), trials);
    }
}
