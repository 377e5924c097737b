package org.stmatch.reference;

import org.stmatch.chains.QueuePrices;
import org.stmatch.market.Market;

/** Takes the neighbour whose reward most exceeds the worth of its queue's last node, and declines if none does. */
final class LargestSurplus extends HighestScore {
    private final double[] rewards;
    private final QueuePrices prices;

    LargestSurplus(Market market, QueuePrices prices) {
        this(market, new Neighbours(market), prices);
    }

    private LargestSurplus(Market market, Neighbours neighbours, QueuePrices prices) {
        super(neighbours);
        this.prices = prices;
        rewards = neighbours.gather(edge -> market.edges().get(edge).reward());
    }

    @Override
    double score(int entry, int offlineType, int waiting) {
        return rewards[entry] - prices.worth(offlineType, waiting);
    }
}
