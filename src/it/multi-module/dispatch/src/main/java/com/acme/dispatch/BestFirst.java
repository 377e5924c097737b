package com.acme.dispatch;

import com.acme.rules.Rules;
import org.stmatch.market.Market;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Plan;

/** Lies in a package that its module does not export. */
public final class BestFirst implements MatchingPolicy {
    @Override
    public Plan plan(Market market) {
        return Rules.bestFirst().plan(market);
    }
}
