package org.stmatch.testing;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.stmatch.verification.PolicyCheck;

/**
 * Runs the gates of {@code mvn stmatch:verify} as JUnit 5 tests, for an IDE.
 *
 * <pre>
 * &#64;TestFactory
 * Stream&lt;DynamicTest&gt; gates() {
 *     return PolicyTests.of(PolicyCheck.of(new NearestVan()).on(StandardFixtures.all()));
 * }
 * </pre>
 *
 * @since 0.1.0
 */
public final class PolicyTests {
    private PolicyTests() {}

    /** Returns one test for each of the check's fixtures, which share its alpha. A check without fixtures throws. */
    public static Stream<DynamicTest> of(PolicyCheck check) {
        return check.fixtureNames().stream()
                .map(fixture -> DynamicTest.dynamicTest(
                        fixture, () -> check.report(fixture).verify()));
    }
}
