package org.stmatch.testing;

import org.stmatch.sampling.SuccessiveSampler;
import org.stmatch.verification.SamplerCheck;

/**
 * What a test class supplies to {@link SuccessiveSamplerContract} or {@code SuccessiveSamplerPropertyContract}, or to
 * both.
 *
 * @since 0.3.0
 */
public interface SuccessiveSamplerUnderTest {
    /** Returns the sampler to test. It may be called more than once. */
    SuccessiveSampler sampler();

    /** Changes the check's settings, as in {@code check.maxLength(1000)}. */
    default SamplerCheck configure(SamplerCheck check) {
        return check;
    }
}
