package org.stmatch.policy;

/**
 * Makes the decisions of one run, on one thread. Calls come in order of time, and each may match and set the timer.
 *
 * @since 0.2.0
 */
public interface Matchmaker {
    /** Tells of a node that is in the pool already. The first such call is the place to start a timer. */
    default void arrived(Node node, Pool pool) {}

    /** Tells of a node that has given up, and is gone already. */
    default void abandoned(Node node, Pool pool) {}

    /** Tells that the time of the last {@link Pool#wakeAt} has come. To be woken again, ask again. */
    default void wake(Pool pool) {}

    /**
     * Tells that the run is over, so that its resources can be freed. It is called once for each {@link PoolPlan#start}
     * that returned, after a fault too, and on the run's thread. Other runs may have started on that thread in the
     * meantime.
     *
     * @since 0.3.0
     */
    default void runEnded() {}
}
