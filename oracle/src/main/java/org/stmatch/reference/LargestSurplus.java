package org.stmatch.reference;

import org.stmatch.market.Market;

/** Takes the neighbour whose reward most exceeds the worth of its queue's last node, and declines if none does. */
final class LargestSurplus extends HighestScore {
    private final double[] rewards;
    private final Worths prices;

    /** What the last node of a queue is worth. */
    interface Worths {
        double worth(int offlineType, int waiting);
    }

    LargestSurplus(Market market, Worths prices) {
        this(market, new Neighbours(market), prices);
    }

    private LargestSurplus(Market market, Neighbours neighbours, Worths prices) {
        super(neighbours);
        this.prices = prices;
        rewards = neighbours.gather(edge -> market.edges().get(edge).reward());
    }

    @Override
    double score(int entry, int offlineType, int waiting) {
        return rewards[entry] - prices.worth(offlineType, waiting);
    }
}
