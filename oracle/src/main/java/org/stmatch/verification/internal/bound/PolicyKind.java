package org.stmatch.verification.internal.bound;

import org.stmatch.market.Market;
import org.stmatch.market.MarketModel;

/** Which interfaces a policy has. That decides which fixtures it can play, and in which form. */
public enum PolicyKind {
    MATCHING,
    POOL,
    BOTH;

    /** The share of every bound on a pool that static priorities earn, and that no policy can be sure to beat. */
    public static final double POOL_SHARE = 0.5;

    public static PolicyKind of(boolean matching, boolean pool) {
        return !pool ? MATCHING : matching ? BOTH : POOL;
    }

    /** A {@code MatchingPolicy} plays a market in which everyone waits through its reduction. */
    public boolean canPlay(MarketModel model) {
        return this != POOL || !(model instanceof Market);
    }
}
