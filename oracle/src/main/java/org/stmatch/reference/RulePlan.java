package org.stmatch.reference;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.stmatch.chains.QueueLengthRule;
import org.stmatch.market.Market;
import org.stmatch.policy.Plan;

/** One market's plan in both forms: a dispatcher for the simulator, and its probabilities for exact evaluation. */
interface RulePlan extends Plan, QueueLengthRule {
    /** Returns the policy that prepares such a plan for each market. */
    static QueueLengthPolicy policy(Function<Market, RulePlan> planner) {
        return new QueueLengthPolicy() {
            @Override
            public QueueLengthRule rule(Market market) {
                return planner.apply(market);
            }

            @Override
            public Plan plan(Market market) {
                return planner.apply(market);
            }
        };
    }

    /** Returns a plan that asks any rule about every arrival. */
    static Plan following(QueueLengthRule rule, int offlineTypes) {
        return random -> (onlineType, queues) -> {
            int[] lengths = new int[offlineTypes];
            Arrays.setAll(lengths, queues::size);
            double[] chances = rule.matchProbabilities(onlineType, lengths);
            double draw = random.nextDouble();
            for (int offline = 0; offline < offlineTypes; offline++) {
                draw -= chances[offline];
                if (draw < 0) {
                    return queues.oldest(offline);
                }
            }
            return Optional.empty();
        };
    }
}
