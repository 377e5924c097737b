package org.stmatch.market;

import org.stmatch.internal.Require;

/**
 * A pair of types that can be matched.
 *
 * @param offline an index into {@link Market#offlineTypes()}
 * @param online an index into {@link Market#onlineTypes()}
 * @param reward what one match earns (r); finite and at least 0
 * @since 0.1.0
 */
public record Edge(int offline, int online, double reward) {
    /** Refuses a reward out of range. */
    public Edge {
        reward = Require.nonNegative("the reward", reward);
    }
}
