package com.acme;

import org.junit.jupiter.api.Test;
import org.stmatch.fixtures.StandardFixtures;
import org.stmatch.reference.PoolPolicies;
import org.stmatch.verification.PolicyCheck;

class PoolTest {
    @Test
    void passesThePools() {
        PolicyCheck.ofPool(PoolPolicies.staticPriorities())
                .on(StandardFixtures.suite("pools"))
                .precision(1)
                .verify();
    }
}
