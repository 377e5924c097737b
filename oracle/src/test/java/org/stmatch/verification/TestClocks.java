package org.stmatch.verification;

import java.util.function.LongSupplier;

/** Takes the machine's speed out of a sampler check. */
public final class TestClocks {
    private TestClocks() {}

    /** Returns the check with a clock that stands still, so that the sampler can afford every vector. */
    public static SamplerCheck stopped(SamplerCheck check) {
        return check.clock(() -> 0);
    }

    /** Returns the check with a clock that only the test moves. */
    public static SamplerCheck driven(SamplerCheck check, LongSupplier nanoTime) {
        return check.clock(nanoTime);
    }
}
