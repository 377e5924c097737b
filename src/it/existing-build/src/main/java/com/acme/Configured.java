package com.acme;

import org.stmatch.market.Market;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Plan;
import org.stmatch.reference.ReferencePolicies;

/** Reads its settings as a production matcher would. */
public final class Configured implements MatchingPolicy {
    @Override
    public Plan plan(Market market) {
        System.out.println("paused=" + System.getProperty("matcher.paused") + " mode=" + System.getenv("MATCHER_MODE"));
        if (Boolean.getBoolean("matcher.paused")) {
            throw new IllegalStateException("paused, with licence " + System.getProperty("licence") + " and token "
                    + System.getProperty("token"));
        }
        return ReferencePolicies.correlatedProposals().plan(market);
    }
}
