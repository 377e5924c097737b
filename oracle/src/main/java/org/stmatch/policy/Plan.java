package org.stmatch.policy;

import java.util.random.RandomGenerator;

/**
 * A policy's preparation for one market. Runs share it across threads, so keep changing state in the dispatcher.
 *
 * @since 0.1.0
 */
@FunctionalInterface
public interface Plan {
    /**
     * Starts one run with empty queues. Called from any thread.
     *
     * @param random the run's own stream; a run can be repeated only if all its chance comes from here
     */
    Dispatcher start(RandomGenerator random);

    /**
     * Tells that this plan will start no more runs, and that all its runs have ended. It is called once for each
     * {@link MatchingPolicy#plan} that a check or a hunt asked for, whatever the verdict.
     *
     * @since 0.3.0
     */
    default void checkEnded() {}
}
