package com.acme;

import org.stmatch.policy.MatchingPolicy;
import org.stmatch.testing.PolicyContract;

class GeneratedMarketsTest implements PolicyContract {
    @Override
    public MatchingPolicy policy() {
        return new PricedDispatch();
    }
}
