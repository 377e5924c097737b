package org.stmatch.policy;

import org.stmatch.market.PoolMarket;

/**
 * A rule for a market in which everyone waits. It may match any two linked nodes at any time: when one arrives, when
 * one leaves, or on a timer. Where one side is matched at once or lost, write a {@link MatchingPolicy}.
 *
 * @since 0.2.0
 */
@FunctionalInterface
public interface PoolPolicy {
    /** Prepares for one market. Called once for each market. */
    PoolPlan plan(PoolMarket market);
}
