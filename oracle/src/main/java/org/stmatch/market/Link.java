package org.stmatch.market;

import org.stmatch.internal.Require;

/**
 * A pair of types that can be matched in a market where everyone waits.
 *
 * @param first an index into the left types of a {@link TwoSidedMarket}, or the types of a {@link GeneralMarket} or a
 *     {@link PoolMarket}
 * @param second an index into the right types, or the same types again
 * @param reward what one match earns; finite and at least 0
 * @since 0.1.0
 */
public record Link(int first, int second, double reward) {
    /** Refuses a reward out of range. */
    public Link {
        reward = Require.nonNegative("the reward", reward);
    }
}
