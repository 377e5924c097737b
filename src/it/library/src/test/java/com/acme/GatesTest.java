package com.acme;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.stmatch.fixtures.StandardFixtures;
import org.stmatch.testing.PolicyTests;
import org.stmatch.verification.PolicyCheck;

class GatesTest {
    @TestFactory
    Stream<DynamicTest> gates() {
        return PolicyTests.of(
                PolicyCheck.of(new PricedDispatch()).on(StandardFixtures.all()).precision(1));
    }
}
