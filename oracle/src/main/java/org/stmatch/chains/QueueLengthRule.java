package org.stmatch.chains;

/**
 * What a policy does in one market, if that depends on the queue lengths alone. {@link ExactGain} evaluates one.
 *
 * @since 0.1.0
 */
@FunctionalInterface
public interface QueueLengthRule {
    /**
     * States how an arrival is matched. The same question must always get the same answer.
     *
     * @param queueLengths how many nodes wait, for each offline type
     * @return for each offline type, the chance that the arrival takes one of its nodes; the chances sum to at most 1
     */
    double[] matchProbabilities(int onlineType, int[] queueLengths);
}
