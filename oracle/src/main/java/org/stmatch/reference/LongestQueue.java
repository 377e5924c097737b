package org.stmatch.reference;

import org.stmatch.market.Market;

/** Takes from the longest neighbouring queue. */
final class LongestQueue extends HighestScore {
    LongestQueue(Market market) {
        super(new Neighbours(market));
    }

    @Override
    double score(int entry, int offlineType, int waiting) {
        return waiting;
    }
}
