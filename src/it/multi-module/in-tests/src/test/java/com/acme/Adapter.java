package com.acme;

import com.acme.rules.Rules;
import org.stmatch.market.Market;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Plan;

/** A policy in the test sources. */
public final class Adapter implements MatchingPolicy {
    @Override
    public Plan plan(Market market) {
        return Rules.bestFirst().plan(market);
    }
}
