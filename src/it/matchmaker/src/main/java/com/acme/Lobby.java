package com.acme;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.stmatch.market.Link;
import org.stmatch.market.OfflineType;
import org.stmatch.market.PoolMarket;
import org.stmatch.policy.Matchmaker;
import org.stmatch.policy.Node;
import org.stmatch.policy.Pool;
import org.stmatch.policy.PoolPlan;
import org.stmatch.policy.PoolPolicy;
import org.stmatch.reference.StaticPriorities;

/** At each tick, fills the most profitable links first. */
public final class Lobby implements PoolPolicy {
    @Override
    public PoolPlan plan(PoolMarket market) {
        double[] worth = StaticPriorities.of(market).values();
        ToDoubleFunction<Link> profit = link -> link.reward() - worth[link.first()] - worth[link.second()];
        List<Link> bestFirst = market.links().stream()
                .filter(link -> profit.applyAsDouble(link) > 0)
                .sorted(Comparator.comparingDouble(profit).reversed())
                .toList();
        double fastestDeparture = market.types().stream()
                .mapToDouble(OfflineType::departureRate)
                .max()
                .orElseThrow();
        double tick = 0.2 / fastestDeparture;
        return random -> new Matchmaker() {
            private boolean ticking;

            @Override
            public void arrived(Node node, Pool pool) {
                if (!ticking) {
                    ticking = true;
                    pool.wakeAt(pool.now() + tick);
                }
            }

            @Override
            public void wake(Pool pool) {
                for (Link link : bestFirst) {
                    int second = link.first() == link.second() ? 1 : 0; // a type needs two nodes to match itself
                    while (pool.size(link.first()) > 0 && pool.size(link.second()) > second) {
                        pool.match(
                                pool.waiting(link.first()).get(0),
                                pool.waiting(link.second()).get(second));
                    }
                }
                pool.wakeAt(pool.now() + tick);
            }
        };
    }
}
