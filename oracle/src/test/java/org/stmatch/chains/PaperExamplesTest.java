package org.stmatch.chains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.junit.jupiter.api.Test;
import org.stmatch.Interval;
import org.stmatch.internal.ArrayMath;
import org.stmatch.lp.Hardness;
import org.stmatch.lp.LpSolution;
import org.stmatch.lp.Relaxation;
import org.stmatch.market.Market;
import org.stmatch.policy.Dispatcher;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.reference.QueueLengthPolicy;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.simulation.SamplePath;

/** The examples of the paper's appendix. The simulations are seeded, and each would miss with a chance under 1e-4. */
class PaperExamplesTest {
    /** Plays 500 units of time, and returns the share of the first online type's arrivals that were matched. */
    private static double matchedShare(MatchingPolicy policy, Market market) {
        SamplePath path = SamplePath.of(market, 1, 0, 500);
        return path.rewardOf(policy.plan(market))
                / path.onlineArrivals().stream()
                        .filter(arrival -> arrival.type() == 0)
                        .count();
    }

    /** Every arrival sees the stationary law, so each can ask what would become of one of the first type. */
    private static double meanMatchProbability(QueueLengthPolicy policy, Market market) {
        QueueLengthRule rule = policy.rule(market);
        DoubleSummaryStatistics chances = new DoubleSummaryStatistics();
        int[] lengths = new int[market.offlineTypes().size()];
        SamplePath.of(market, 1, 0, 1000).rewardOf(random -> {
            Dispatcher dispatcher = policy.plan(market).start(random);
            return (online, queues) -> {
                if (online == 1) {
                    Arrays.setAll(lengths, queues::size);
                    chances.accept(ArrayMath.sum(rule.matchProbabilities(0, lengths)));
                }
                return dispatcher.match(online, queues);
            };
        });
        return chances.getAverage();
    }

    private static LpSolution pooled() {
        double[] rates = new double[100];
        Arrays.fill(rates, 9 * -Math.expm1(-10) / 100);
        return LpSolution.of(Relaxation.ONLINE, Markets.star(100, 0.1, 1, 9), rates);
    }

    @Test
    void onScarceTypesTheOptimumReachesTheTightenedLp() {
        Market market = Markets.star(100, 0.01, 1, 1e-4);
        double limit = (1 - Math.exp(-1)) * 1e-4;

        assertThat(Relaxation.ONLINE.solve(market).value().upper()).isCloseTo(limit, withinPercentage(1e-4));
        assertThat(OnlineOptimum.of(market).gain().lower()).isLessThan(limit).isCloseTo(limit, withinPercentage(0.01));
    }

    @Test
    void onPooledTypesIndependentChainsMissWhatAnyGreedyPolicyEarns() {
        LpSolution solution = pooled();
        IndependentChains chains = IndependentChains.of(solution);
        double nobody = Math.pow(chains.queueLengthProbability(0, 0), 100);
        double loneNodeSilent = 100 * chains.meanQueueLength(0) * nobody * (1 - solution.proposalProbabilities()[0]);

        // The paper's figure is the chance that someone waits. A lone node proposes with a chance just under 1.
        assertThat(1 - nobody).isCloseTo(0.6322708434, within(1e-10));
        assertThat(chains.matchProbability(0, 1).midpoint())
                .isCloseTo(0.6322708434 - loneNodeSilent, within(1e-10))
                .isCloseTo(0.6321038947, within(1e-10));
        assertThat(OnlineOptimum.of(solution.market()).gain().midpoint() / 9).isCloseTo(0.8124794276, within(1e-9));
        assertThat(Markets.gainOfPair(10, 1, 9) / 9).isCloseTo(0.8124794276, within(1e-10));
    }

    @Test
    void onPooledTypesTheWeakChainsBeatOneOverE() {
        WeaklyCorrelatedChains chains = WeaklyCorrelatedChains.of(Hardness.of(pooled()));
        Interval allEmpty = chains.allEmptyProbability(0, 1, 1e-4, 100_000);

        assertThat(chains.topEmptyProbability(0)).isCloseTo(Math.exp(-0.5), within(1e-12));
        assertThat(allEmpty.contains(0.3016271845)).as("%s", allEmpty).isTrue();
        assertThat(allEmpty.margin()).isLessThan(0.002);
        assertThat(allEmpty.upper()).isLessThan(Math.exp(-1));
    }

    /**
     * The reference of 0.635 has a standard error under 0.005, and the band is four of those: a false-alarm rate of
     * about 1e-4. An error of 0.035 is noticed 99 times in 100, and Balanced Greedy lies far outside.
     */
    @Test
    void worthlessDemandHoldsCorrelatedProposalsBackButNotBalancedGreedy() {
        int n = 50;
        Market.Builder builder = Market.builder("worthless demand").online("valuable", 1);
        double share = -Math.expm1(-n) / n;
        double[] rates = new double[2 * n];
        for (int i = 0; i < n; i++) {
            builder.offline("i" + i, 1, 1).online("j" + i, n).edge(i, 0, 1).edge(i, i + 1, 0);
            rates[2 * i] = share;
            rates[2 * i + 1] = 1 - 2 * share;
        }
        Market market = builder.build();
        LpSolution symmetric = LpSolution.of(Relaxation.ONLINE, market, rates);
        Hardness hardness = Hardness.of(symmetric);

        assertThat(hardness.isVwhc()).isTrue();
        assertThat(meanMatchProbability(ReferencePolicies.correlatedProposals(symmetric), market))
                .isCloseTo(0.635, within(0.02));
        assertThat(matchedShare(ReferencePolicies.balancedGreedy(hardness), market))
                .isGreaterThan(0.97);
        assertThat(matchedShare(ReferencePolicies.combined(hardness), market)).isGreaterThan(0.97);
    }
}
