package com.acme;

import java.util.Optional;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Plan;

public final class VanDispatch implements MatchingPolicy {
    @Override
    public Plan plan(Market market) {
        return random -> (orderType, queues) -> {
            for (Edge edge : market.edgesOfOnline(orderType)) { // the best reward comes first
                int reserve = 0;
                if (queues.size(edge.offline()) > reserve) {
                    return queues.oldest(edge.offline());
                }
            }
            return Optional.empty(); // the order is lost
        };
    }
}
