package org.stmatch.reference;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.stmatch.internal.Require;
import org.stmatch.market.OfflineType;
import org.stmatch.policy.PoolPolicy;

/**
 * Ready-made policies for markets in which everyone waits. Of the type that it chooses, each takes the oldest node.
 *
 * @since 0.2.0
 */
public final class PoolPolicies {
    /** The default tick, in mean patiences of the least patient type. */
    private static final double TICK_SHARE = 0.25;

    private static final Map<String, PoolPolicy> BY_NAME = byName();

    private PoolPolicies() {}

    private static Map<String, PoolPolicy> byName() {
        Map<String, PoolPolicy> policies = new LinkedHashMap<>();
        policies.put("static-priorities", staticPriorities());
        policies.put("pool-greedy", greedy());
        policies.put(
                "pool-batches",
                market -> Batches.plan(
                        market,
                        TICK_SHARE
                                / market.types().stream()
                                        .mapToDouble(OfflineType::departureRate)
                                        .max()
                                        .orElse(1)));
        return policies;
    }

    /** Returns the names that can stand wherever a policy's class name can. */
    public static List<String> names() {
        return List.copyOf(BY_NAME.keySet());
    }

    /**
     * Returns the policy with one of the {@link #names()}, or empty for any other text. The tick of {@code
     * pool-batches} is a quarter of the shortest mean patience.
     */
    public static Optional<PoolPolicy> named(String name) {
        return Optional.ofNullable(BY_NAME.get(name));
    }

    /** Returns the policy of {@link StaticPriorities}, which earns at least half of the offline LP. */
    public static PoolPolicy staticPriorities() {
        return market -> {
            double[] values = StaticPriorities.of(market).values();
            return new FixedPriorities(market, link -> link.reward() - values[link.first()] - values[link.second()]);
        };
    }

    /** Returns the policy that matches each arrival at once, along the best link on which someone is waiting. */
    public static PoolPolicy greedy() {
        return market -> new FixedPriorities(market, link -> 1);
    }

    /**
     * Returns the policy that makes a maximum-weight matching of the pool at each multiple of a tick, which is in the
     * market's unit of time.
     */
    public static PoolPolicy batches(double tick) {
        Require.positive("the tick", tick);
        return market -> Batches.plan(market, tick);
    }
}
