package org.stmatch.reference;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.stmatch.market.Market;
import org.stmatch.policy.Dispatcher;
import org.stmatch.policy.Node;
import org.stmatch.policy.Plan;

/** Takes the neighbour that arrived first. */
final class LongestWaiting implements Plan {
    private final Neighbours neighbours;

    LongestWaiting(Market market) {
        neighbours = new Neighbours(market);
    }

    @Override
    public Dispatcher start(RandomGenerator random) {
        return (onlineType, queues) -> {
            Optional<Node> first = Optional.empty();
            for (int entry = neighbours.start[onlineType]; entry < neighbours.start[onlineType + 1]; entry++) {
                Optional<Node> oldest = queues.oldest(neighbours.offline[entry]);
                if (oldest.isPresent()
                        && (first.isEmpty()
                                || oldest.get().arrivalTime() < first.get().arrivalTime())) {
                    first = oldest;
                }
            }
            return first;
        };
    }
}
