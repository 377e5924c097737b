package org.stmatch.chains;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.stmatch.Bracket;
import org.stmatch.chains.internal.ProposalProbabilities;
import org.stmatch.chains.internal.paper.RewardLevels;
import org.stmatch.internal.Require;
import org.stmatch.lp.LpSolution;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;

/**
 * The paper's lower bound on a proposal policy. Every proposal is taken to remove its node, chosen or not, so the
 * queues are independent, and queue i is Poisson with mean λ/(μ + Σ γp). The true queues are stochastically longer,
 * so the policy earns at least what is computed here, from every online type.
 *
 * <p>Values come from enumeration where that is cheap, and are then exact but for round-off. Otherwise they come from
 * a grid that is refined until each bracket's relative width is under 1e-6. Immutable.
 *
 * @since 0.1.0
 */
public final class IndependentChains {
    private final Market market;
    private final double[] means;
    private final List<RewardLevels> levels;
    private final List<List<Bracket>> chances;

    private IndependentChains(
            Market market, double[] means, List<RewardLevels> levels, Function<RewardLevels, List<Bracket>> chances) {
        this.market = market;
        this.means = means;
        this.levels = levels;
        this.chances = levels.stream().map(chances).toList();
    }

    /** Evaluates correlated proposals on a solution of either LP. */
    public static IndependentChains of(LpSolution solution) {
        return of(solution.market(), solution.proposalProbabilities());
    }

    /**
     * Evaluates correlated proposals with given probabilities.
     *
     * @throws IllegalArgumentException unless there is one probability from 0 to 1 for each of the market's edges
     */
    public static IndependentChains of(Market market, double[] proposalProbabilities) {
        double[] probabilities = ProposalProbabilities.checked(market, proposalProbabilities);
        double[] means = new double[market.offlineTypes().size()];
        for (int offline = 0; offline < means.length; offline++) {
            OfflineType type = market.offlineTypes().get(offline);
            double leaving = type.departureRate();
            for (Edge edge : market.edgesOfOffline(offline)) {
                double demand = market.onlineTypes().get(edge.online()).arrivalRate();
                leaving += demand * probabilities[market.edgeIndex(offline, edge.online())];
            }
            means[offline] = type.arrivalRate() / leaving;
        }
        List<RewardLevels> levels = IntStream.range(0, market.onlineTypes().size())
                .mapToObj(online -> new RewardLevels(market, online, probabilities, means))
                .toList();
        return new IndependentChains(market, means, levels, RewardLevels::correlatedChances);
    }

    /** Returns the same queues, with the chances and gains of a policy in which every node tosses its own coin. */
    public IndependentChains withIndependentProposals() {
        return new IndependentChains(market, means, levels, RewardLevels::independentChances);
    }

    /** Returns the mean of a queue's Poisson law. */
    public double meanQueueLength(int offlineType) {
        return means[offlineType];
    }

    /** Returns the stationary chance that a queue has this length. */
    public double queueLengthProbability(int offlineType, int length) {
        Require.atLeast("the queue length", length, 0);
        double mean = means[offlineType];
        if (mean == 0) {
            return length == 0 ? 1 : 0;
        }
        return new PoissonDistribution(
                        null, mean, PoissonDistribution.DEFAULT_EPSILON, PoissonDistribution.DEFAULT_MAX_ITERATIONS)
                .probability(length);
    }

    /** Returns the chance that an arrival is matched for at least this reward: E[min(1, R(w))] in the paper. */
    public Bracket matchProbability(int onlineType, double leastReward) {
        Require.nonNegative("the least reward", leastReward);
        long reached = Arrays.stream(levels.get(onlineType).rewards)
                .filter(reward -> reward >= leastReward)
                .count();
        return reached == 0 ? new Bracket(0, 0) : chances.get(onlineType).get((int) reached - 1);
    }

    /** Returns the reward per unit time from one online type. */
    public Bracket gain(int onlineType) {
        double demand = market.onlineTypes().get(onlineType).arrivalRate();
        double[] rewards = levels.get(onlineType).rewards;
        double lower = 0;
        double upper = 0;
        for (int level = 0; level < rewards.length; level++) {
            double step = rewards[level] - (level + 1 < rewards.length ? rewards[level + 1] : 0);
            lower += step * chances.get(onlineType).get(level).lower();
            upper += step * chances.get(onlineType).get(level).upper();
        }
        return new Bracket(demand * lower, demand * upper);
    }

    /** Returns the reward per unit time from all online types. */
    public Bracket gain() {
        return IntStream.range(0, levels.size())
                .mapToObj(this::gain)
                .reduce(
                        new Bracket(0, 0),
                        (sum, next) -> new Bracket(sum.lower() + next.lower(), sum.upper() + next.upper()));
    }
}
