package com.acme;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.stmatch.fixtures.Fixtures;
import org.stmatch.fixtures.StandardFixtures;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.testing.PolicyTests;
import org.stmatch.verification.PolicyCheck;

class GatesTest {
    /** The manual's class for Gradle, run as its two tasks would. */
    @TestFactory
    Stream<DynamicTest> recordedAndGated() {
        MatcherGate.main(new String[0]);
        return new MatcherGate().gates();
    }

    @TestFactory
    Stream<DynamicTest> gates() {
        return PolicyTests.of(PolicyCheck.of(ReferencePolicies.greedy())
                .named("greedy")
                .on(Fixtures.read(Path.of("../depot.json")), StandardFixtures.named("save-it-for-later")));
    }
}
