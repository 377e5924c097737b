package org.stmatch.policy;

import java.util.Optional;

/**
 * Makes the decisions of one simulated run, on one thread. It may keep any state. Runs take turns on a thread, so keep
 * nothing in a {@code ThreadLocal}. An exception from any method fails the policy.
 *
 * @since 0.1.0
 */
@FunctionalInterface
public interface Dispatcher {
    /**
     * Decides on an online arrival.
     *
     * @param onlineType an index into the market's online types
     * @return a waiting node of a neighbouring type, which then leaves its queue, or empty to let the arrival go
     */
    Optional<Node> match(int onlineType, Queues queues);

    /** Tells of a node that has joined its queue. */
    default void arrived(Node node) {}

    /** Tells of a node that gave up while it was still waiting, before the next arrival. */
    default void abandoned(Node node) {}

    /**
     * Tells that the run is over, so that its resources can be freed. It is called once for each {@link Plan#start}
     * that returned, after a fault too, and on the run's thread. Other runs may have started on that thread in the
     * meantime.
     *
     * @since 0.3.0
     */
    default void runEnded() {}
}
