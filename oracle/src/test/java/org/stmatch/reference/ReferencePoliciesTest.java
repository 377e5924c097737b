package org.stmatch.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.stmatch.chains.QueueLengthRule;
import org.stmatch.internal.RandomStream;
import org.stmatch.market.Market;
import org.stmatch.policy.Dispatcher;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Node;
import org.stmatch.policy.Plan;
import org.stmatch.policy.Queues;
import org.stmatch.simulation.SamplePath;
import org.stmatch.support.SmallMarket;

class ReferencePoliciesTest {
    private final Market market = Market.builder("depot")
            .offline("bike", 1, 1)
            .offline("van", 1, 1)
            .offline("car", 1, 1)
            .offline("boat", 1, 1)
            .online("parcel", 1)
            .edge("bike", "parcel", 1)
            .edge("van", "parcel", 3)
            .edge("car", "parcel", 2)
            .build();

    private record Waiting(int type, double arrivalTime) implements Node {}

    /** Queues of given lengths, in which a lower type has waited longer. */
    private record Lengths(List<Integer> sizes) implements Queues {
        @Override
        public int size(int offlineType) {
            return sizes.get(offlineType);
        }

        @Override
        public Optional<Node> oldest(int offlineType) {
            return size(offlineType) == 0 ? Optional.empty() : Optional.of(new Waiting(offlineType, offlineType));
        }

        @Override
        public double now() {
            return 10;
        }
    }

    private int choice(MatchingPolicy policy, Integer... sizes) {
        RandomGenerator unused = () -> {
            throw new AssertionError("nothing here is left to chance");
        };
        return policy.plan(market)
                .start(unused)
                .match(0, new Lengths(List.of(sizes)))
                .map(Node::type)
                .orElse(-1);
    }

    /**
     * Checks the stated law, and the dispatcher's to five standard errors. That is a false alarm in a million, and an
     * error of 0.02 in a chance is noticed 99 times in 100.
     */
    private void assertLaw(QueueLengthPolicy policy, double... law) {
        Dispatcher dispatcher = policy.plan(market).start(RandomStream.of(1));
        Queues queues = new Lengths(List.of(4, 2, 1, 5));
        int draws = 40_000;
        double[] frequencies = new double[4];
        for (int draw = 0; draw < draws; draw++) {
            dispatcher.match(0, queues).ifPresent(node -> frequencies[node.type()] += 1.0 / draws);
        }

        assertThat(policy.rule(market).matchProbabilities(0, new int[] {4, 2, 1, 5}))
                .containsExactly(law, within(1e-12));
        assertThat(frequencies).containsExactly(law, within(5 * 0.5 / Math.sqrt(draws)));
    }

    @Test
    void aDispatcherThatStraysFromItsLawIsNoticed() {
        QueueLengthPolicy greedy = ReferencePolicies.greedy();
        QueueLengthPolicy straying = new QueueLengthPolicy() {
            @Override
            public QueueLengthRule rule(Market planned) {
                return greedy.rule(planned);
            }

            @Override
            public Plan plan(Market planned) {
                return random -> (type, queues) -> random.nextInt(50) == 0 ? Optional.empty() : queues.oldest(1);
            }
        };

        assertLaw(greedy, 0, 1, 0, 0);
        assertThatThrownBy(() -> assertLaw(straying, 0, 1, 0, 0)).isInstanceOf(AssertionError.class);
    }

    @Test
    void everyNameLeadsToAPolicy() {
        assertThat(ReferencePolicies.names())
                .containsExactly(
                        "correlated-proposals",
                        "independent-proposals",
                        "correlated-proposals-offline",
                        "balanced-greedy",
                        "combined",
                        "queue-prices",
                        "greedy",
                        "longest-queue",
                        "longest-waiting",
                        "random-neighbour",
                        "static-priorities")
                .allMatch(name -> choice(ReferencePolicies.named(name).orElseThrow(), 0, 0, 0, 5) == -1);
        assertThat(ReferencePolicies.named("Greedy")).isEmpty();
    }

    @Test
    void theBaselinesChooseAsTheirNamesSay() {
        assertThat(choice(ReferencePolicies.greedy(), 3, 0, 1, 9)).isEqualTo(2);
        assertThat(choice(ReferencePolicies.longestQueue(), 3, 1, 2, 9)).isEqualTo(0);
        assertThat(choice(ReferencePolicies.longestQueue(), 2, 1, 2, 9)).isEqualTo(2);
        assertThat(choice(ReferencePolicies.longestWaiting(), 1, 4, 4, 9)).isEqualTo(0);
        assertThat(choice(ReferencePolicies.longestWaiting(), 0, 1, 4, 9)).isEqualTo(1);
        assertLaw(ReferencePolicies.randomNeighbour(), 1 / 3.0, 1 / 3.0, 1 / 3.0, 0);
    }

    @Test
    void everyWaitingNodeProposes() {
        double[] probabilities = {0.1, 0.25, 0.2};

        assertLaw(ReferencePolicies.correlatedProposals(market, probabilities), 0.3, 0.5, 0.2, 0);
        assertLaw(
                ReferencePolicies.independentProposals(market, probabilities),
                0.5625 * 0.8 * (1 - 0.6561),
                0.4375,
                0.5625 * 0.2,
                0);
    }

    @Test
    void aCertainProposalNeedsNoDraw() {
        assertThat(choice(ReferencePolicies.correlatedProposals(market, new double[] {1, 0, 0.5}), 1, 1, 2, 0))
                .isEqualTo(2);
        assertThat(choice(ReferencePolicies.independentProposals(market, new double[] {1, 0, 1}), 1, 1, 0, 0))
                .isEqualTo(0);
    }

    @Test
    void aRuleAloneMakesAPolicy() {
        assertLaw(anyMarket -> (online, lengths) -> new double[] {0.2, 0, 0.5, 0}, 0.2, 0, 0.5, 0);
    }

    @Test
    void aPolicyOnAGivenSolutionKeepsItsOwnCopyAndRefusesOtherMarkets() {
        double[] probabilities = {1, 1, 1};
        MatchingPolicy policy = ReferencePolicies.correlatedProposals(market, probabilities);
        Arrays.fill(probabilities, 0);

        assertThat(choice(policy, 1, 1, 1, 1)).isEqualTo(1);
        assertThatThrownBy(() -> policy.plan(Market.builder("harbour").build()))
                .hasMessageContainingAll("\"depot\"", "\"harbour\"");
    }

    @Test
    void withoutHardTypesBalancedGreedyIdlesAndCombinedProposes() {
        Market easy = SmallMarket.named("two-by-two").market();
        SamplePath path = SamplePath.of(easy, 1, 0, 500);

        assertThat(path.rewardOf(ReferencePolicies.balancedGreedy().plan(easy))).isZero();
        assertThat(path.rewardOf(ReferencePolicies.combined().plan(easy)))
                .isPositive()
                .isEqualTo(path.rewardOf(ReferencePolicies.correlatedProposals().plan(easy)));
    }
}
