package com.acme;

import java.util.concurrent.locks.LockSupport;
import org.stmatch.market.Market;
import org.stmatch.policy.Dispatcher;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Plan;
import org.stmatch.reference.ReferencePolicies;

/** Is greedy, and takes over a millisecond to decide. */
public final class Slow implements MatchingPolicy {
    @Override
    public Plan plan(Market market) {
        Plan plan = ReferencePolicies.greedy().plan(market);
        return random -> {
            Dispatcher greedy = plan.start(random);
            return (type, queues) -> {
                LockSupport.parkNanos(1_000_000);
                return greedy.match(type, queues);
            };
        };
    }
}
