package org.stmatch.reference;

import org.stmatch.chains.QueueLengthRule;
import org.stmatch.market.Market;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Plan;

/**
 * A policy that depends on queue lengths alone and can state its match probabilities, so that its gain can be had
 * without simulation: {@code ExactGain.of(market, policy.rule(market))}.
 *
 * @since 0.1.0
 */
public interface QueueLengthPolicy extends MatchingPolicy {
    /** Prepares for one market, and returns what the policy does there. Runs share the rule across threads. */
    QueueLengthRule rule(Market market);

    /** Draws each match from the rule's probabilities, and takes the oldest node of the type drawn. */
    @Override
    default Plan plan(Market market) {
        return RulePlan.following(rule(market), market.offlineTypes().size());
    }
}
