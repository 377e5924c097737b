package org.stmatch.testing;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.Example;
import org.stmatch.market.GeneralMarket;
import org.stmatch.policy.Matchmaker;
import org.stmatch.policy.PoolPolicy;
import org.stmatch.reference.PoolPolicies;

class PoolPolicyContractTest implements PoolPolicyContract {
    @Override
    public PoolPolicy policy() {
        return PoolPolicies.staticPriorities();
    }

    @Example
    void aPolicyThatNeverMatchesBreaksIt() {
        PoolPolicyContract idle = () -> market -> random -> new Matchmaker() {};

        assertThatThrownBy(() -> idle.policyReachesItsShareOfTheBound(GeneralMarket.builder("m")
                        .type("a", 1, 1)
                        .link("a", "a", 1)
                        .build()))
                .hasMessageContaining("\"a\" with itself is never matched");
    }
}
