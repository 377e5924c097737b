package org.stmatch.reference;

import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.stmatch.market.Link;
import org.stmatch.market.PoolMarket;
import org.stmatch.policy.Matchmaker;
import org.stmatch.policy.Node;
import org.stmatch.policy.Pool;
import org.stmatch.policy.PoolPlan;

/** Matches each arrival at once with the oldest node of the first waiting type on its own type's list. */
final class FixedPriorities implements PoolPlan {
    private final int[][] lists;

    /** Lists the links of each type that have a score above 0, highest first; ties go to the better reward. */
    FixedPriorities(PoolMarket market, ToDoubleFunction<Link> score) {
        lists = IntStream.range(0, market.types().size())
                .mapToObj(type -> market.linksOf(type).stream()
                        .filter(link -> score.applyAsDouble(link) > 0)
                        .sorted(Comparator.comparingDouble(score).reversed())
                        .mapToInt(Link::second)
                        .toArray())
                .toArray(int[][]::new);
    }

    @Override
    public Matchmaker start(RandomGenerator random) {
        return new Matchmaker() {
            @Override
            public void arrived(Node node, Pool pool) {
                int own = node.type();
                for (int type : lists[own]) {
                    if (pool.size(type) > (type == own ? 1 : 0)) {
                        pool.match(pool.oldest(type).orElseThrow(), node);
                        return;
                    }
                }
            }
        };
    }
}
