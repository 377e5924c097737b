package com.acme;

import org.stmatch.market.Market;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Plan;
import org.stmatch.reference.ReferencePolicies;

/** Compiled for Java 25. */
public final class Modern implements MatchingPolicy {
    @Override
    public Plan plan(Market market) {
        System.out.println("Java " + Runtime.version().feature());
        return ReferencePolicies.correlatedProposals().plan(market);
    }
}
