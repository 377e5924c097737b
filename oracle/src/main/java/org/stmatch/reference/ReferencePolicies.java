package org.stmatch.reference;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.stmatch.chains.OnlineOptimum;
import org.stmatch.chains.QueuePrices;
import org.stmatch.chains.internal.ProposalProbabilities;
import org.stmatch.lp.Hardness;
import org.stmatch.lp.LpSolution;
import org.stmatch.lp.Relaxation;
import org.stmatch.market.Market;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Plan;
import org.stmatch.reference.Proposals.Coupling;

/**
 * Ready-made policies for a market in which one side waits: simple rules, and the algorithms of AmaniHamedani, Aouad,
 * Pollner and Saberi's paper on stationary bipartite matching. Unless it says otherwise, a policy takes the oldest node
 * of the type that it chooses, and breaks ties by reward and then by offline index.
 *
 * <p>An LP often has many optimal solutions, and a policy's gain depends on which is taken. So the policies that are
 * built on one also come in a form that takes the caller's own. That form plans for one market and refuses any other.
 *
 * @since 0.1.0
 */
public final class ReferencePolicies {
    private static final Map<String, MatchingPolicy> BY_NAME = byName();

    private ReferencePolicies() {}

    private static Map<String, MatchingPolicy> byName() {
        Map<String, MatchingPolicy> policies = new LinkedHashMap<>();
        policies.put("correlated-proposals", correlatedProposals());
        policies.put("independent-proposals", independentProposals());
        policies.put("correlated-proposals-offline", correlatedProposalsOffline());
        policies.put("balanced-greedy", balancedGreedy());
        policies.put("combined", combined());
        policies.put("queue-prices", queuePrices());
        policies.put("greedy", greedy());
        policies.put("longest-queue", longestQueue());
        policies.put("longest-waiting", longestWaiting());
        policies.put("random-neighbour", randomNeighbour());
        policies.put("static-priorities", staticPriorities());
        return policies;
    }

    /** Returns the names that can stand wherever a policy's class name can. */
    public static List<String> names() {
        return List.copyOf(BY_NAME.keySet());
    }

    /** Returns the policy with one of the {@link #names()}, or empty for any other text. */
    public static Optional<MatchingPolicy> named(String name) {
        return Optional.ofNullable(BY_NAME.get(name));
    }

    /** Returns Correlated Proposals (Algorithm 1), which is proved to earn at least 1 - 1/e of the online LP. */
    public static QueueLengthPolicy correlatedProposals() {
        return proposals(Relaxation.ONLINE, Coupling.CORRELATED);
    }

    /** Returns Correlated Proposals on a given solution of either LP. */
    public static QueueLengthPolicy correlatedProposals(LpSolution solution) {
        return correlatedProposals(solution.market(), solution.proposalProbabilities());
    }

    /** Returns Correlated Proposals with given probabilities, one for each of the market's edges. */
    public static QueueLengthPolicy correlatedProposals(Market market, double[] probabilities) {
        return proposals(market, probabilities, Coupling.CORRELATED);
    }

    /** Returns the variant in which every node tosses its own coin. It has the same guarantee. */
    public static QueueLengthPolicy independentProposals() {
        return proposals(Relaxation.ONLINE, Coupling.INDEPENDENT);
    }

    /** Returns independent proposals on a given solution of either LP. */
    public static QueueLengthPolicy independentProposals(LpSolution solution) {
        return independentProposals(solution.market(), solution.proposalProbabilities());
    }

    /** Returns independent proposals with given probabilities, one for each of the market's edges. */
    public static QueueLengthPolicy independentProposals(Market market, double[] probabilities) {
        return proposals(market, probabilities, Coupling.INDEPENDENT);
    }

    /** Returns Algorithm 3, which is proved to earn at least 1 - 1/√e of the offline LP. */
    public static QueueLengthPolicy correlatedProposalsOffline() {
        return proposals(Relaxation.OFFLINE, Coupling.CORRELATED);
    }

    /**
     * Returns Balanced Greedy (Algorithm 2) with the default ε and ε′ of {@link Hardness}. It serves hard types only,
     * so on a market that is not VWHC it may earn nothing; {@link #combined()} is the policy to use.
     */
    public static MatchingPolicy balancedGreedy() {
        return market -> new BalancedGreedy(Hardness.of(Relaxation.ONLINE.solve(market)));
    }

    /** Returns Balanced Greedy on a given solution, ε and ε′. */
    public static MatchingPolicy balancedGreedy(Hardness hardness) {
        Plan plan = new BalancedGreedy(hardness);
        return asked -> onlyFor(hardness.solution().market(), asked, plan);
    }

    /** Returns the paper's main algorithm: Balanced Greedy on a VWHC market, and Correlated Proposals on any other. */
    public static MatchingPolicy combined() {
        return market -> combined(Hardness.of(Relaxation.ONLINE.solve(market))).plan(market);
    }

    /** Returns the paper's main algorithm on a given solution, ε and ε′. */
    public static MatchingPolicy combined(Hardness hardness) {
        return hardness.isVwhc() ? balancedGreedy(hardness) : correlatedProposals(hardness.solution());
    }

    /** Returns the policy that matches for the largest reward net of {@link QueuePrices}. It has no proof. */
    public static QueueLengthPolicy queuePrices() {
        return RulePlan.policy(market -> new LargestSurplus(market, QueuePrices.of(market)::worth));
    }

    /**
     * Returns the policy of {@link StaticPriorities} for ordinary markets, which earns at least half of the offline LP.
     *
     * @since 0.2.0
     */
    public static QueueLengthPolicy staticPriorities() {
        return RulePlan.policy(market -> {
            double[] values = StaticPriorities.of(market).values();
            return new LargestSurplus(market, (type, waiting) -> values[type]);
        });
    }

    /** Returns an optimal policy. Planning throws on a market for which {@link OnlineOptimum} has an obstacle. */
    public static QueueLengthPolicy onlineOptimum() {
        return market -> OnlineOptimum.of(market).rule();
    }

    /** Returns the policy that takes the waiting neighbour of highest reward, and never declines. */
    public static QueueLengthPolicy greedy() {
        return RulePlan.policy(Greedy::new);
    }

    /** Returns the policy that takes from the longest neighbouring queue, and never declines. */
    public static QueueLengthPolicy longestQueue() {
        return RulePlan.policy(LongestQueue::new);
    }

    /** Returns the policy that takes the neighbour that has waited longest, and never declines. */
    public static MatchingPolicy longestWaiting() {
        return LongestWaiting::new;
    }

    /** Returns the policy that draws evenly among the neighbouring types that have someone waiting. */
    public static QueueLengthPolicy randomNeighbour() {
        return RulePlan.policy(RandomNeighbour::new);
    }

    private static QueueLengthPolicy proposals(Relaxation relaxation, Coupling coupling) {
        return RulePlan.policy(
                market -> new Proposals(market, relaxation.solve(market).proposalProbabilities(), coupling));
    }

    private static QueueLengthPolicy proposals(Market market, double[] probabilities, Coupling coupling) {
        RulePlan plan = new Proposals(market, ProposalProbabilities.checked(market, probabilities), coupling);
        return RulePlan.policy(asked -> onlyFor(market, asked, plan));
    }

    private static <P extends Plan> P onlyFor(Market market, Market asked, P plan) {
        if (!asked.equals(market)) {
            throw new IllegalArgumentException("this policy was made for the market \"" + market.name()
                    + "\" and cannot plan for another, \"" + asked.name() + "\"; use the factory without arguments");
        }
        return plan;
    }
}
