package org.stmatch.verification;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.stmatch.market.Market;
import org.stmatch.market.TwoSidedMarket;
import org.stmatch.policy.Dispatcher;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Matchmaker;
import org.stmatch.policy.Node;
import org.stmatch.policy.Pool;
import org.stmatch.policy.PoolPolicy;
import org.stmatch.policy.Queues;

/** Small call centres, and ways to serve them well and badly. */
final class Desks {
    /** Agents are scarce, so those that support does not get go to sales, and the gain stays the same. */
    static final TwoSidedMarket BUSY = TwoSidedMarket.builder("busy")
            .left("agent", 5, 0.2)
            .right("sales", 8, 0.25)
            .right("support", 2, 0.25)
            .link("agent", "sales", 1)
            .link("agent", "support", 1)
            .build();

    static final Market QUEUE = Market.builder("queue")
            .offline("caller", 1, 0.02)
            .online("agent", 1.2)
            .edge(0, 0, 1)
            .build();

    /** The small orders earn next to nothing, so only a gate on service notices what becomes of them. */
    static final Market ORDERS = Market.builder("orders")
            .offline("van", 4, 1)
            .online("big", 5)
            .online("small", 0.5)
            .edge(0, 0, 1)
            .edge(0, 1, 0.9)
            .build();

    private Desks() {}

    /** Gives an agent the caller who has waited longest among the types up to one. */
    static PoolPolicy servingUpTo(int lastType) {
        return market -> random -> new Matchmaker() {
            @Override
            public void arrived(Node node, Pool pool) {
                Optional<Node> caller = IntStream.rangeClosed(1, lastType)
                        .mapToObj(pool::oldest)
                        .flatMap(Optional::stream)
                        .min(Comparator.comparingDouble(Node::arrivalTime));
                caller.ifPresent(one -> pool.oldest(0).ifPresent(agent -> pool.match(agent, one)));
            }
        };
    }

    static MatchingPolicy inOrder(boolean newestFirst) {
        return market -> random -> new Dispatcher() {
            private final Deque<Node> waiting = new ArrayDeque<>();

            @Override
            public void arrived(Node node) {
                waiting.add(node);
            }

            @Override
            public void abandoned(Node node) {
                waiting.remove(node);
            }

            @Override
            public Optional<Node> match(int type, Queues queues) {
                return Optional.ofNullable(newestFirst ? waiting.pollLast() : waiting.pollFirst());
            }
        };
    }

    /** Turns the small orders away between two decisions of a run, in the starts that a draw picks. */
    static MatchingPolicy refusingSmall(long after, long until, Predicate<RandomGenerator> inThisStart) {
        return market -> random -> {
            boolean faulty = inThisStart.test(random);
            long[] made = {0};
            return (type, queues) ->
                    ++made[0] > after && made[0] <= until && faulty && type == 1 ? Optional.empty() : queues.oldest(0);
        };
    }

    static PolicyResult only(PolicyCheck check) {
        return check.precision(1).report().results().get(0);
    }
}
