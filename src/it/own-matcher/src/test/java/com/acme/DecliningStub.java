package com.acme;

import java.util.Optional;
import org.stmatch.market.Market;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Plan;

/** A test double, which discovery must pass over. */
public final class DecliningStub implements MatchingPolicy {
    @Override
    public Plan plan(Market market) {
        return random -> (type, queues) -> Optional.empty();
    }
}
