package org.stmatch.testing;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.stmatch.verification.SamplerCheck;

/**
 * JUnit 5 tests for a sampler, which need no jqwik.
 *
 * <pre>{@code
 * class MySamplerTest implements SamplerContract {
 *     public SubsetSampler sampler() {
 *         return new MySampler();
 *     }
 * }
 * }</pre>
 *
 * @since 0.1.0
 */
public interface SamplerContract extends SamplerUnderTest {
    /**
     * Runs one {@link SamplerCheck} and shows a test for each law. One that is neither kept nor required is skipped.
     */
    @TestFactory
    default Stream<DynamicTest> samplerKeepsItsLaws() {
        return LawTests.of(configure(SamplerCheck.of(sampler())).report());
    }
}
