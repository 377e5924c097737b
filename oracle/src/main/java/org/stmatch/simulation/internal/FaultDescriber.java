package org.stmatch.simulation.internal;

import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stmatch.internal.Figures;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.policy.Node;
import org.stmatch.policy.Queues;

/** Words for the moment at which a policy went wrong. */
record FaultDescriber(Market market, Queues queues, long seed, long run, LongSupplier decisions) {
    private static final int QUEUES_SHOWN = 12;

    /** Describes a fault outside a dispatcher's {@code match}. */
    PolicyFault fault(String what, @Nullable Throwable cause) {
        return new PolicyFault(
                what + "\n" + moment() + "\n"
                        + waiting(
                                "waiting",
                                IntStream.range(0, market.offlineTypes().size())),
                cause,
                decisions.getAsLong());
    }

    PolicyFault faultOnArrival(int online, String what, @Nullable Throwable cause) {
        String arrival = "on an arrival of online type \""
                + market.onlineTypes().get(online).name() + "\" ";
        IntStream neighbours = market.edgesOfOnline(online).stream().mapToInt(Edge::offline);
        return new PolicyFault(
                what + "\n" + arrival + moment() + "\n" + waiting("neighbours waiting", neighbours),
                cause,
                decisions.getAsLong());
    }

    /** Says why the answer of {@code match}, which is not a waiting neighbour, is illegal. */
    String illegal(Node answer) {
        if (answer instanceof OnlineNode) {
            return "match returned an online node; it must return the waiting node that the arrival is to get";
        }
        if (!(answer instanceof WaitingNode node)) {
            return "match returned a " + answer.getClass().getName()
                    + " of its own; it must return a node that it got from Queues.oldest or from arrived";
        }
        if (node.room != null && node.room != queues) {
            return "match returned a node of another run; keep nodes in the Dispatcher"
                    + " that start returns, not in the policy, the Plan or a static field";
        }
        String type = typeOf(node);
        if (node.room == null) {
            return "match returned " + departed(node);
        }
        return "match returned a node of type " + type
                + ", which is no neighbour of the arrival; choose among market.edgesOfOnline(onlineType)";
    }

    /** Says why a node that was given to a pool's {@code match} is not in that pool. */
    String notInPool(@Nullable Node given) {
        if (!(given instanceof WaitingNode node)) {
            return "match was given "
                    + (given == null ? "null" : "a " + given.getClass().getName() + " of the policy's own")
                    + "; it needs nodes from Pool.waiting or from arrived";
        }
        return node.room != null
                ? "match was given a node of another run; keep nodes in the Matchmaker that start returns, not in the"
                        + " policy, the PoolPlan or a static field"
                : "match was given " + departed(node) + ". A list from waiting does not change when a node leaves";
    }

    private String departed(WaitingNode node) {
        String fate =
                node.matched ? "was matched already" : "gave up at time " + Figures.significant(node.departureTime, 6);
        return "a node of type " + typeOf(node) + " that has left: it arrived at time "
                + Figures.significant(node.arrivalTime, 6) + ", and " + fate + "; forget "
                + (node.matched ? "every node that you match" : "a node in abandoned");
    }

    String typeOf(WaitingNode node) {
        return node.type < market.offlineTypes().size()
                ? "\"" + market.offlineTypes().get(node.type).name() + "\""
                : String.valueOf(node.type);
    }

    private String moment() {
        return "at time " + Figures.significant(queues.now(), 6) + " of " + RunNumbers.describe(run) + " (seed " + seed
                + ")";
    }

    private String waiting(String label, IntStream types) {
        List<String> occupied = types.filter(type -> queues.size(type) > 0)
                .mapToObj(type -> "\"" + market.offlineTypes().get(type).name() + "\" " + queues.size(type))
                .toList();
        if (occupied.isEmpty()) {
            return label + ": no one";
        }
        int hidden = occupied.size() - QUEUES_SHOWN;
        return label + ": " + occupied.stream().limit(QUEUES_SHOWN).collect(Collectors.joining(", "))
                + (hidden > 0 ? " and " + hidden + " more types" : "");
    }
}
