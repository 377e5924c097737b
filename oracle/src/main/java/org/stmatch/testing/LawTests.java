package org.stmatch.testing;

import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.stmatch.verification.SamplerResult;
import org.stmatch.verification.Verdict;

/** Shows a sampler's result as one JUnit test for each law. */
final class LawTests {
    private LawTests() {}

    static Stream<DynamicTest> of(SamplerResult result) {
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
