package org.stmatch.verification.internal.model;

import java.util.Optional;
import org.stmatch.market.Market;
import org.stmatch.market.PoolMarket;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.PoolPolicy;
import org.stmatch.reference.PoolPolicies;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.simulation.internal.PolicyFault;
import org.stmatch.simulation.internal.RunFactory;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.internal.bound.PolicyKind;

/** A policy with the name that reports and baselines know it by. It is of one kind, or of both. */
public record NamedPolicy(String name, Optional<MatchingPolicy> matching, Optional<PoolPolicy> pool) {
    public NamedPolicy(String name, MatchingPolicy policy) {
        this(name, Optional.of(policy), Optional.empty());
    }

    /** Names a policy after its class, unless that name would change from one build to the next. */
    public static NamedPolicy of(Object policy, String fallback) {
        Class<?> type = policy.getClass();
        return new NamedPolicy(
                type.isSynthetic() || type.isAnonymousClass() ? fallback : type.getName(),
                policy instanceof MatchingPolicy matching ? Optional.of(matching) : Optional.empty(),
                policy instanceof PoolPolicy pool ? Optional.of(pool) : Optional.empty());
    }

    /** Returns the reference policy with a name. */
    public static Optional<NamedPolicy> reference(String name) {
        return Optional.of(new NamedPolicy(name, ReferencePolicies.named(name), PoolPolicies.named(name)))
                .filter(policy -> policy.matching.isPresent() || policy.pool.isPresent());
    }

    public NamedPolicy named(String other) {
        return new NamedPolicy(other, matching, pool);
    }

    public PolicyKind kind() {
        return PolicyKind.of(matching.isPresent(), pool.isPresent());
    }

    /**
     * Asks for the plan for a certified market.
     *
     * @throws PolicyFault if planning goes wrong
     * @throws WrongKindException if the market was certified for the other kind of policy
     */
    public RunFactory planFor(Scenario scenario) {
        return scenario.matching()
                .choose(() -> planOnArrival(scenario.rates()), directed -> planInPool(directed.pool()));
    }

    private RunFactory planOnArrival(Market market) {
        MatchingPolicy policy =
                matching.orElseThrow(() -> new WrongKindException(name + " is a PoolPolicy, and so cannot play the"
                        + " market that a MatchingPolicy plays; compare with one of the same kind, such as greedy"));
        return RunFactory.of(PolicyFault.planOf(() -> policy.plan(market), "Plan"));
    }

    private RunFactory planInPool(PoolMarket market) {
        PoolPolicy policy = pool.orElseThrow(() -> new WrongKindException(
                name + " is a MatchingPolicy, and so cannot play the pool that a PoolPolicy plays; compare with"
                        + " one of the same kind, such as static-priorities"));
        return RunFactory.ofPool(PolicyFault.planOf(() -> policy.plan(market), "PoolPlan"));
    }

    /** A policy was given a market of the other kind. That is a mistake in the set-up, and no verdict on it. */
    public static final class WrongKindException extends IllegalArgumentException {
        private static final long serialVersionUID = 1;

        WrongKindException(String message) {
            super(message);
        }
    }
}
