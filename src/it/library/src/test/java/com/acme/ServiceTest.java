package com.acme;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.stmatch.market.TwoSidedMarket;
import org.stmatch.reference.PoolPolicies;
import org.stmatch.verification.PolicyCheck;
import org.stmatch.verification.PolicyResult;
import org.stmatch.verification.Target;
import org.stmatch.verification.Verdict;

class ServiceTest {
    private final TwoSidedMarket desk = TwoSidedMarket.builder("desk")
            .left("agent", 0.1, 1 / 300.0)
            .right("caller", 0.11, 1 / 300.0)
            .link("agent", "caller", 1)
            .build();

    @Test
    void keepsItsPromises() {
        PolicyResult result = PolicyCheck.ofPool(PoolPolicies.staticPriorities())
                .on(desk)
                .target(Target.served().type("caller").atLeast(0.7))
                .target(Target.waitTime().type("*").quantile(0.95).atMost(200))
                .compareWithPool(PoolPolicies.greedy())
                .maxServiceLoss(0.02)
                .precision(1)
                .report()
                .results()
                .get(0);

        assertEquals(Verdict.PASS, result.verdict(), result.message());
        assertEquals(3, result.targets().size());
        assertEquals("caller", result.service().get(1).type());
    }
}
