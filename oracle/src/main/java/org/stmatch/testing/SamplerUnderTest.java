package org.stmatch.testing;

import org.stmatch.sampling.SubsetSampler;
import org.stmatch.verification.SamplerCheck;

/**
 * What a test class supplies to {@link SamplerContract} or {@code SamplerPropertyContract}, or to both.
 *
 * @since 0.1.0
 */
public interface SamplerUnderTest {
    /** Returns the sampler to test. It may be called more than once. */
    SubsetSampler sampler();

    /** Changes the check's settings, as in {@code check.wholeSumsOnly().requiring(MARGINALS, SIZE)}. */
    default SamplerCheck configure(SamplerCheck check) {
        return check;
    }
}
