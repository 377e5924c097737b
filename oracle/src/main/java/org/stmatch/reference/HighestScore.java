package org.stmatch.reference;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.stmatch.policy.Dispatcher;
import org.stmatch.policy.Queues;

/** Takes the waiting neighbour with the highest score, if that is above 0; ties go to the better reward. */
abstract class HighestScore implements RulePlan {
    private final Neighbours neighbours;

    HighestScore(Neighbours neighbours) {
        this.neighbours = neighbours;
    }

    /** Scores an entry of the neighbours, whose queue is not empty. */
    abstract double score(int entry, int offlineType, int waiting);

    @Override
    public final Dispatcher start(RandomGenerator random) {
        return (onlineType, queues) -> {
            int chosen = choose(onlineType, queues, Queues::size);
            return chosen < 0 ? Optional.empty() : queues.oldest(chosen);
        };
    }

    @Override
    public final double[] matchProbabilities(int onlineType, int[] queueLengths) {
        double[] chances = new double[queueLengths.length];
        int chosen = choose(onlineType, queueLengths, (lengths, offlineType) -> lengths[offlineType]);
        if (chosen >= 0) {
            chances[chosen] = 1;
        }
        return chances;
    }

    private <T> int choose(int onlineType, T queues, Lengths<T> lengths) {
        int chosen = -1;
        double highest = 0;
        for (int entry = neighbours.start[onlineType]; entry < neighbours.start[onlineType + 1]; entry++) {
            int offlineType = neighbours.offline[entry];
            int waiting = lengths.of(queues, offlineType);
            double score = waiting > 0 ? score(entry, offlineType, waiting) : 0;
            if (score > highest) {
                chosen = offlineType;
                highest = score;
            }
        }
        return chosen;
    }

    /** Reads a length from either form of the queues. It captures nothing, so an arrival allocates nothing. */
    private interface Lengths<T> {
        int of(T queues, int offlineType);
    }
}
