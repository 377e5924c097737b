package org.stmatch.testing;

import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.stmatch.verification.SamplerCheck;
import org.stmatch.verification.SamplerResult;
import org.stmatch.verification.Verdict;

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
 */
public interface SamplerContract extends SamplerUnderTest {
    /**
     * Runs one {@link SamplerCheck} and shows a test for each law. One that is neither kept nor required is skipped.
     */
    @TestFactory
    default Stream<DynamicTest> samplerKeepsItsLaws() {
        SamplerResult result = configure(SamplerCheck.of(sampler())).report();
        return result.properties().entrySet().stream()
                .map(law -> DynamicTest.dynamicTest(law.getKey().id(), () -> {
                    String message = law.getKey().id() + " is " + law.getValue() + "\n" + result.message();
                    if (result.required().contains(law.getKey()) && law.getValue() != Verdict.PASS) {
                        Assertions.fail(message);
                    }
                    Assumptions.assumeTrue(law.getValue() == Verdict.PASS, message);
                }));
    }
}
