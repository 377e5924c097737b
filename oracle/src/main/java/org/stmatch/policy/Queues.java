package org.stmatch.policy;

import java.util.Optional;

/**
 * Who is waiting at this moment. Offline types are indexes into the market's list.
 *
 * @since 0.1.0
 */
public interface Queues {
    /** Returns how many nodes of a type are waiting. */
    int size(int offlineType);

    /** Returns the node of a type that has waited longest, or empty if none is waiting. */
    Optional<Node> oldest(int offlineType);

    /** Returns the time since the run began, in the market's unit. */
    double now();

    /**
     * Returns the online node that {@link Dispatcher#match} is deciding on.
     *
     * @throws IllegalStateException outside that call, and by default, which is for test doubles
     * @since 0.3.0
     */
    default Node arriving() {
        throw new IllegalStateException("no online node is arriving; Queues.arriving() is for use during match");
    }

    /**
     * Records one value of a measure: a cost that the market's types cannot see, such as a distance. Lower is better.
     * Measures are reported, can have targets, and are compared with a baseline. The default does nothing.
     *
     * @param measure a name of up to 100 characters, with no space at either end, and other than served and wait in any
     *     case. A policy may use 32 names on a fixture
     * @param value any finite number up to 1e100 in size; another fails the policy
     * @since 0.3.0
     */
    default void record(String measure, double value) {}
}
