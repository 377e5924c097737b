package org.stmatch.reference;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.stmatch.market.Market;
import org.stmatch.policy.Dispatcher;
import org.stmatch.policy.Node;
import org.stmatch.policy.Queues;

/**
 * Every waiting node proposes with its edge's probability, and the best proposer is matched. The chance that one of
 * the best k types has a proposer depends only on a running sum over their nodes, so one draw and one pass give the
 * exact law of the match.
 */
final class Proposals implements RulePlan {
    /** How the nodes' proposals are tied together. */
    enum Coupling {
        /** By pivotal sampling: its prefix property makes the chance min(1, Σ p). */
        CORRELATED,
        /** By a coin each: the chance is 1 - exp(-Σ hazard), where a node's hazard is -ln(1 - p). */
        INDEPENDENT
    }

    private final boolean correlated;
    private final int[] start;
    private final int[] offline;
    private final double[] weights;

    Proposals(Market market, double[] probabilities, Coupling coupling) {
        Neighbours neighbours = new Neighbours(market, edge -> probabilities[edge] > 0);
        correlated = coupling == Coupling.CORRELATED;
        start = neighbours.start;
        offline = neighbours.offline;
        weights = neighbours.gather(edge -> correlated ? probabilities[edge] : -StrictMath.log1p(-probabilities[edge]));
    }

    @Override
    public Dispatcher start(RandomGenerator random) {
        return (onlineType, queues) -> match(onlineType, queues, random);
    }

    private Optional<Node> match(int onlineType, Queues queues, RandomGenerator random) {
        double certain = correlated ? 1 : Double.POSITIVE_INFINITY;
        double sum = 0;
        double threshold = -1;
        for (int entry = start[onlineType]; entry < start[onlineType + 1]; entry++) {
            int waiting = queues.size(offline[entry]);
            if (waiting > 0) {
                sum += waiting * weights[entry];
                if (threshold < 0 && sum < certain) {
                    threshold = correlated ? random.nextDouble() : random.nextExponential();
                }
                if (sum > threshold) {
                    return queues.oldest(offline[entry]);
                }
            }
        }
        return Optional.empty();
    }

    @Override
    public double[] matchProbabilities(int onlineType, int[] queueLengths) {
        double[] chances = new double[queueLengths.length];
        double sum = 0;
        double matched = 0;
        for (int entry = start[onlineType]; entry < start[onlineType + 1]; entry++) {
            int waiting = queueLengths[offline[entry]];
            if (waiting > 0) {
                sum += waiting * weights[entry];
                double bySoFar = correlated ? Math.min(1, sum) : -StrictMath.expm1(-sum);
                chances[offline[entry]] = bySoFar - matched;
                matched = bySoFar;
            }
        }
        return chances;
    }
}
