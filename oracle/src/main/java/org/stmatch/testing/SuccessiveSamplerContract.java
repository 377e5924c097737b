package org.stmatch.testing;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.stmatch.verification.SamplerCheck;

/**
 * JUnit 5 tests for a successive sampler, which need no jqwik.
 *
 * @since 0.3.0
 */
public interface SuccessiveSamplerContract extends SuccessiveSamplerUnderTest {
    /** Runs one {@link SamplerCheck} and shows a test for each law. */
    @TestFactory
    default Stream<DynamicTest> samplerKeepsItsLaws() {
        return LawTests.of(configure(SamplerCheck.ofSuccessive(sampler())).report());
    }
}
