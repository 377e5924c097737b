package org.stmatch.bench;

import org.stmatch.policy.Dispatcher;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Matchmaker;
import org.stmatch.policy.Node;
import org.stmatch.policy.Plan;
import org.stmatch.policy.Pool;
import org.stmatch.policy.PoolPlan;
import org.stmatch.policy.PoolPolicy;
import org.stmatch.verification.internal.model.NamedPolicy;

/** Makes policies take time over each decision. */
final class SlowedPolicies {
    private SlowedPolicies() {}

    static NamedPolicy of(NamedPolicy policy, Runnable delay) {
        return new NamedPolicy(
                policy.name(),
                policy.matching().map(inner -> matching(inner, delay)),
                policy.pool().map(inner -> pool(inner, delay)));
    }

    /** Slows a policy that needs no calls but {@code match}. */
    static MatchingPolicy matching(MatchingPolicy policy, Runnable delay) {
        return market -> {
            Plan plan = policy.plan(market);
            return random -> {
                Dispatcher inner = plan.start(random);
                return (type, queues) -> {
                    delay.run();
                    return inner.match(type, queues);
                };
            };
        };
    }

    private static PoolPolicy pool(PoolPolicy policy, Runnable delay) {
        return market -> {
            PoolPlan plan = policy.plan(market);
            return random -> new Slowed(plan.start(random), delay);
        };
    }

    private record Slowed(Matchmaker inner, Runnable delay) implements Matchmaker {
        @Override
        public void arrived(Node node, Pool pool) {
            delay.run();
            inner.arrived(node, pool);
        }

        @Override
        public void abandoned(Node node, Pool pool) {
            inner.abandoned(node, pool);
        }

        @Override
        public void wake(Pool pool) {
            delay.run();
            inner.wake(pool);
        }
    }
}
