package com.acme;

import java.util.Optional;
import org.stmatch.chains.QueuePrices;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Node;
import org.stmatch.policy.Plan;

/** Makes a match only if it pays more than the driver is worth if kept, and takes the best such match. */
public final class PricedDispatch implements MatchingPolicy {
    @Override
    public Plan plan(Market market) {
        QueuePrices prices = QueuePrices.of(market);
        return random -> (riderType, queues) -> {
            Optional<Node> best = Optional.empty();
            double bestProfit = 0;
            for (Edge edge : market.edgesOfOnline(riderType)) {
                int waiting = queues.size(edge.offline());
                double profit = waiting == 0 ? 0 : edge.reward() - prices.worth(edge.offline(), waiting);
                if (profit > bestProfit) {
                    bestProfit = profit;
                    best = queues.oldest(edge.offline());
                }
            }
            return best;
        };
    }
}
