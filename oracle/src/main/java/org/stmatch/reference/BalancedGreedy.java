package org.stmatch.reference;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.stmatch.lp.Hardness;
import org.stmatch.market.Market;
import org.stmatch.policy.Dispatcher;
import org.stmatch.policy.Node;
import org.stmatch.policy.Plan;
import org.stmatch.policy.Queues;

/**
 * Algorithm 2: a fair coin sends each offline node to TOP or BOT, and an arrival of a hard type takes a kept neighbour
 * from TOP if it can and from BOT otherwise.
 *
 * <p>Patience has no memory, so it does not matter which nodes of a type carry the TOP labels. The dispatcher keeps
 * only their number, and a node that gives up takes a label with it in proportion.
 */
final class BalancedGreedy implements Plan {
    private final Neighbours neighbours;
    private final int offlineTypes;

    BalancedGreedy(Hardness hardness) {
        Market market = hardness.solution().market();
        neighbours = new Neighbours(market, hardness::keeps);
        offlineTypes = market.offlineTypes().size();
    }

    @Override
    public Dispatcher start(RandomGenerator random) {
        return new Run(random);
    }

    private final class Run implements Dispatcher {
        private final RandomGenerator random;
        private final int[] top = new int[offlineTypes];
        private final int[] bottom = new int[offlineTypes];

        Run(RandomGenerator random) {
            this.random = random;
        }

        @Override
        public void arrived(Node node) {
            int[] half = random.nextLong() < 0 ? top : bottom;
            half[node.type()]++;
        }

        @Override
        public void abandoned(Node node) {
            int type = node.type();
            int[] half = random.nextDouble() * (top[type] + bottom[type]) < top[type] ? top : bottom;
            half[type]--;
        }

        @Override
        public Optional<Node> match(int onlineType, Queues queues) {
            Optional<Node> fromTop = take(top, onlineType, queues);
            return fromTop.isPresent() ? fromTop : take(bottom, onlineType, queues);
        }

        private Optional<Node> take(int[] half, int onlineType, Queues queues) {
            for (int entry = neighbours.start[onlineType]; entry < neighbours.start[onlineType + 1]; entry++) {
                int type = neighbours.offline[entry];
                if (half[type] > 0) {
                    half[type]--;
                    return queues.oldest(type);
                }
            }
            return Optional.empty();
        }
    }
}
