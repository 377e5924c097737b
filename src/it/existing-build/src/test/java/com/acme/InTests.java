package com.acme;

import org.stmatch.market.Market;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Plan;
import org.stmatch.reference.ReferencePolicies;

/** A policy that exists only if the test sources are compiled. */
public final class InTests implements MatchingPolicy {
    @Override
    public Plan plan(Market market) {
        return ReferencePolicies.correlatedProposals().plan(market);
    }
}
