package org.stmatch.policy;

import java.util.Optional;

/** Who is waiting at this moment. Offline types are indexes into the market's list. */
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
     */
    default Node arriving() {
        throw new IllegalStateException("no online node is arriving; Queues.arriving() is for use during match");
    }

    /**
     * Records one value of a measure: a cost that the market's types cannot see, such as a distance. Lower is
     * better. Measures are reported, can have targets, and are compared with a baseline. The default does nothing.
     *
     * @param measure a name of up to 100 characters, other than served and wait. A policy may use 32 names on a fixture
     * @param value any finite number up to 1e100 in size; another fails the policy
     */
    default void record(String measure, double value) {}
}
