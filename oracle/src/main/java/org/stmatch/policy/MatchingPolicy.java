package org.stmatch.policy;

import org.stmatch.market.Market;

/**
 * Your matcher, for a market in which one side waits and the other is matched at once or lost. If everyone waits, write
 * a {@link PoolPolicy}. This one always takes the oldest node on the best edge:
 *
 * <pre>{@code
 * MatchingPolicy greedy = market -> random -> (type, queues) -> market.edgesOfOnline(type).stream()
 *         .flatMap(edge -> queues.oldest(edge.offline()).stream())
 *         .findFirst();
 * }</pre>
 *
 * <p>The first lambda is {@link #plan}, the second {@link Plan#start}, and the third {@link Dispatcher#match}. To check
 * a policy, give it to {@link org.stmatch.verification.PolicyCheck#of}.
 *
 * @since 0.1.0
 */
@FunctionalInterface
public interface MatchingPolicy {
    /** Prepares for one market. Called once for each market, so this is the place to solve LPs. */
    Plan plan(Market market);
}
