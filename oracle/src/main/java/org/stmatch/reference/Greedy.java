package org.stmatch.reference;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.stmatch.market.Market;
import org.stmatch.policy.Dispatcher;

/** Takes the waiting neighbour of highest reward. */
final class Greedy implements RulePlan {
    private final Neighbours neighbours;

    Greedy(Market market) {
        neighbours = new Neighbours(market);
    }

    @Override
    public Dispatcher start(RandomGenerator random) {
        return (onlineType, queues) -> {
            for (int entry = neighbours.start[onlineType]; entry < neighbours.start[onlineType + 1]; entry++) {
                if (queues.size(neighbours.offline[entry]) > 0) {
                    return queues.oldest(neighbours.offline[entry]);
                }
            }
            return Optional.empty();
        };
    }

    @Override
    public double[] matchProbabilities(int onlineType, int[] queueLengths) {
        double[] chances = new double[queueLengths.length];
        for (int entry = neighbours.start[onlineType]; entry < neighbours.start[onlineType + 1]; entry++) {
            if (queueLengths[neighbours.offline[entry]] > 0) {
                chances[neighbours.offline[entry]] = 1;
                break;
            }
        }
        return chances;
    }
}
