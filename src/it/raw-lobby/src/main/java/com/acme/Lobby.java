package com.acme;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.stmatch.market.PoolMarket;
import org.stmatch.policy.Matchmaker;
import org.stmatch.policy.Node;
import org.stmatch.policy.Pool;
import org.stmatch.policy.PoolPlan;
import org.stmatch.policy.PoolPolicy;

/** On each tick, pairs the players of each mode who are nearest in rating. Times are in seconds. */
public final class Lobby implements PoolPolicy {
    private static final double TICK = 30;

    private static double ratingOf(Node player) {
        return player.attribute("rating")
                .map(Double::parseDouble)
                .orElseGet(() -> 1000 + player.seed() / 0x1p53 * 1000);
    }

    @Override
    public PoolPlan plan(PoolMarket market) {
        return random -> new Matchmaker() {
            @Override
            public void arrived(Node node, Pool pool) {
                pool.wakeAt(TICK * Math.ceil(pool.now() / TICK));
            }

            @Override
            public void wake(Pool pool) {
                for (int mode = 0; mode < market.types().size(); mode++) {
                    pairUp(pool.waiting(mode), pool);
                }
            }
        };
    }

    private static void pairUp(List<Node> oldestFirst, Pool pool) {
        List<Node> players = new ArrayList<>(oldestFirst.subList(0, oldestFirst.size() / 2 * 2));
        players.sort(Comparator.comparingDouble(Lobby::ratingOf));
        for (int next = 0; next < players.size(); next += 2) {
            pool.match(players.get(next), players.get(next + 1));
            pool.record("ratingGap", Math.abs(ratingOf(players.get(next)) - ratingOf(players.get(next + 1))));
        }
    }
}
