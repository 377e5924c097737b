package org.stmatch.policy;

import org.stmatch.market.Market;

/**
 * A rule for matching online nodes to waiting ones, in any market. The shortest form is
 * {@code market -> random -> (type, queues) -> ...}.
 */
@FunctionalInterface
public interface MatchingPolicy {
    /** Prepares for one market. Called once for each market, so this is the place to solve LPs. */
    Plan plan(Market market);
}
