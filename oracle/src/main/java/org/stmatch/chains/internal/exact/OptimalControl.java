package org.stmatch.chains.internal.exact;

import java.util.Arrays;
import org.stmatch.Bracket;
import org.stmatch.internal.ArrayMath;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.market.OnlineType;

/** The optimal gain and decisions of one {@link Submarket}, by policy iteration. */
public final class OptimalControl {
    private final Submarket part;
    private final Truncation truncation;
    private final StateSpace space;
    private final int[][] neighbours;
    private final double[][] rewards;
    private final double[] demands;
    private final RelativeValues.Solution solution;

    public OptimalControl(Submarket part, double mostWork) {
        ChainSize size = part.size();
        this.part = part;
        truncation = size.truncation();
        Market market = part.market();
        space = new StateSpace(truncation);
        demands = ArrayMath.map(market.onlineTypes(), OnlineType::arrivalRate);
        neighbours = new int[demands.length][];
        rewards = new double[demands.length][];
        Arrays.setAll(
                neighbours,
                j -> market.edgesOfOnline(j).stream().mapToInt(Edge::offline).toArray());
        Arrays.setAll(rewards, j -> ArrayMath.map(market.edgesOfOnline(j), Edge::reward));
        RateMatrix generator = new RateMatrix(space, market.offlineTypes());
        solution = RelativeValues.solve(generator, values -> decide(generator, values), size, mostWork);
    }

    /**
     * A real policy can ignore the nodes that the truncated chain turns away, so the lower end carries over. Each of
     * them could have earned at most its worth alone, which is what the overflow adds up.
     */
    public Bracket gain() {
        return new Bracket(Math.max(0, solution.gain().lower()), solution.gain().upper() + truncation.overflow());
    }

    /** Returns the offline type of the whole market that one of the part's online types should take, or -1. */
    public int choose(int online, int[] wholeLengths) {
        int[] lengths = new int[truncation.types()];
        for (int queue = 0; queue < lengths.length; queue++) {
            for (int member : part.members().get(queue)) {
                lengths[queue] += wholeLengths[member];
            }
        }
        double[] worth = new double[lengths.length];
        findWorth(truncation.indexOf(lengths), solution.values(), worth);
        int best = bestEdge(online, worth);
        if (best >= 0) {
            for (int member : part.members().get(neighbours[online][best])) {
                if (wholeLengths[member] > 0) {
                    return member;
                }
            }
        }
        return -1;
    }

    private void decide(RateMatrix generator, double[] values) {
        double[] worth = new double[truncation.types()];
        double[] matchRates = new double[worth.length];
        space.forEach((state, lengths) -> {
            findWorth(state, values, worth);
            Arrays.fill(matchRates, 0);
            double rewardRate = 0;
            for (int online = 0; online < demands.length; online++) {
                int best = bestEdge(online, worth);
                if (best >= 0) {
                    matchRates[neighbours[online][best]] += demands[online];
                    rewardRate += demands[online] * rewards[online][best];
                }
            }
            generator.set(state, lengths, matchRates, rewardRate);
        });
    }

    /** Writes what it costs to take a node from each queue; an empty queue's cost is infinite. */
    private void findWorth(int state, double[] values, double[] worth) {
        Arrays.fill(worth, Double.POSITIVE_INFINITY);
        for (int link = space.firstLink[state]; link < space.firstLink[state + 1]; link++) {
            worth[space.type[link]] = values[state] - values[space.below[link]];
        }
    }

    private int bestEdge(int online, double[] worth) {
        int best = -1;
        double bestSurplus = 0;
        for (int edge = 0; edge < neighbours[online].length; edge++) {
            double surplus = rewards[online][edge] - worth[neighbours[online][edge]];
            if (surplus > bestSurplus) {
                best = edge;
                bestSurplus = surplus;
            }
        }
        return best;
    }
}
