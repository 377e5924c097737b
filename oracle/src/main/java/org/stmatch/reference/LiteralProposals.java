package org.stmatch.reference;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.stmatch.chains.internal.ProposalProbabilities;
import org.stmatch.lp.LpSolution;
import org.stmatch.lp.Relaxation;
import org.stmatch.market.Market;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Plan;
import org.stmatch.policy.Queues;
import org.stmatch.sampling.SubsetSampler;
import org.stmatch.sampling.internal.Probabilities;

/**
 * Correlated Proposals as the paper writes it, with a sampler of the caller's choice. Every waiting neighbour is one
 * entry of a vector, best reward first; the sampler picks the proposers, and the first of them is matched.
 *
 * <p>With a sampler that keeps the prefix law, the match has the same law as under {@link
 * ReferencePolicies#correlatedProposals()}, which is faster: here an arrival costs time in proportion to the number of
 * waiting nodes. Runs share the sampler across threads. One that takes only whole sums is given a last entry that
 * stands for nobody and completes the sum.
 *
 * @since 0.1.0
 */
public final class LiteralProposals implements MatchingPolicy {
    private final SubsetSampler sampler;
    private final Function<Market, double[]> probabilitiesByEdge;

    private LiteralProposals(SubsetSampler sampler, Function<Market, double[]> probabilitiesByEdge) {
        this.sampler = Objects.requireNonNull(sampler, "sampler");
        this.probabilitiesByEdge = probabilitiesByEdge;
    }

    /** Returns the policy on the library's solution of each market's online LP. */
    public static LiteralProposals of(SubsetSampler sampler) {
        return new LiteralProposals(
                sampler, market -> Relaxation.ONLINE.solve(market).proposalProbabilities());
    }

    /** Returns the policy on a given solution of either LP. It plans for that market and refuses any other. */
    public static LiteralProposals of(SubsetSampler sampler, LpSolution solution) {
        return of(sampler, solution.market(), solution.proposalProbabilities());
    }

    /** Returns the policy with given probabilities, one for each edge. It refuses any other market. */
    public static LiteralProposals of(SubsetSampler sampler, Market market, double[] probabilities) {
        double[] checked = ProposalProbabilities.checked(market, probabilities);
        return new LiteralProposals(sampler, asked -> {
            if (!asked.equals(market)) {
                throw new IllegalArgumentException("these probabilities belong to the market \"" + market.name()
                        + "\" and not to \"" + asked.name() + "\"; use LiteralProposals.of(sampler)");
            }
            return checked;
        });
    }

    @Override
    public Plan plan(Market market) {
        double[] byEdge = probabilitiesByEdge.apply(market);
        Neighbours neighbours = new Neighbours(market, edge -> true);
        double[] probabilities = neighbours.gather(edge -> byEdge[edge]);
        return random -> (onlineType, queues) -> {
            int[] entries = entryOfEachNode(neighbours, onlineType, queues);
            double[] vector = new double[entries.length];
            Arrays.setAll(vector, node -> probabilities[entries[node]]);
            int first = firstProposer(vector, random);
            // Nodes of one type are alike, since patience has no memory, so the oldest stands for whichever proposed.
            return first < entries.length ? queues.oldest(neighbours.offline[entries[first]]) : Optional.empty();
        };
    }

    private static int[] entryOfEachNode(Neighbours neighbours, int onlineType, Queues queues) {
        IntStream.Builder entries = IntStream.builder();
        for (int entry = neighbours.start[onlineType]; entry < neighbours.start[onlineType + 1]; entry++) {
            for (int left = queues.size(neighbours.offline[entry]); left > 0; left--) {
                entries.add(entry);
            }
        }
        return entries.build().toArray();
    }

    /** Returns the lowest chosen index, or the vector's length if nobody proposes. */
    private int firstProposer(double[] vector, RandomGenerator random) {
        double[] input = sampler.wholeSumsOnly() ? Probabilities.completed(vector) : vector;
        int first = vector.length;
        for (int index : Objects.requireNonNull(sampler.sample(input, random), "the sampler returned null")) {
            if (index < 0 || index >= input.length) {
                throw new IllegalStateException("the sampler returned index " + index + " for " + input.length
                        + " probabilities; SamplerCheck finds the smallest input that shows this");
            }
            first = Math.min(first, index);
        }
        return first;
    }
}
