package org.stmatch.reference;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.stmatch.market.Market;
import org.stmatch.policy.Dispatcher;

/** Takes from a neighbouring queue drawn evenly among those that are not empty. */
final class RandomNeighbour implements RulePlan {
    private final Neighbours neighbours;
    private final int offlineTypes;

    RandomNeighbour(Market market) {
        neighbours = new Neighbours(market);
        offlineTypes = market.offlineTypes().size();
    }

    @Override
    public Dispatcher start(RandomGenerator random) {
        int[] candidates = new int[offlineTypes];
        return (onlineType, queues) -> {
            int count = 0;
            for (int entry = neighbours.start[onlineType]; entry < neighbours.start[onlineType + 1]; entry++) {
                if (queues.size(neighbours.offline[entry]) > 0) {
                    candidates[count++] = neighbours.offline[entry];
                }
            }
            return count == 0 ? Optional.empty() : queues.oldest(candidates[count == 1 ? 0 : random.nextInt(count)]);
        };
    }

    @Override
    public double[] matchProbabilities(int onlineType, int[] queueLengths) {
        int[] candidates = Arrays.stream(
                        neighbours.offline, neighbours.start[onlineType], neighbours.start[onlineType + 1])
                .filter(offline -> queueLengths[offline] > 0)
                .toArray();
        double[] chances = new double[offlineTypes];
        for (int offline : candidates) {
            chances[offline] = 1.0 / candidates.length;
        }
        return chances;
    }
}
