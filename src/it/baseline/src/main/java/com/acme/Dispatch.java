package com.acme;

import java.util.Optional;
import org.stmatch.market.Market;
import org.stmatch.policy.Dispatcher;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Plan;
import org.stmatch.reference.ReferencePolicies;

/** The test changes the two constants, as a rewrite and a bug would. */
public final class Dispatch implements MatchingPolicy {
    private static final int WASTED_DRAWS = 0;
    private static final String FORGOTTEN_ZONE = "";

    @Override
    public Plan plan(Market market) {
        Plan proposals = ReferencePolicies.correlatedProposals().plan(market);
        return random -> {
            Dispatcher dispatcher = proposals.start(random);
            for (int draw = 0; draw < WASTED_DRAWS; draw++) {
                random.nextLong();
            }
            return (zone, queues) -> market.onlineTypes().get(zone).name().equals(FORGOTTEN_ZONE)
                    ? Optional.empty()
                    : dispatcher.match(zone, queues);
        };
    }
}
