package org.stmatch.testing;

import org.stmatch.sampling.WeightedSampler;
import org.stmatch.verification.SamplerCheck;

/**
 * What a test class supplies to {@link WeightedSamplerContract} or {@code WeightedSamplerPropertyContract}, or to both.
 *
 * @since 0.2.0
 */
public interface WeightedSamplerUnderTest {
    /** Returns the sampler to test. It may be called more than once. */
    WeightedSampler sampler();

    /** Changes the check's settings, as in {@code check.maxLength(1000)}. */
    default SamplerCheck configure(SamplerCheck check) {
        return check;
    }
}
