package org.stmatch.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stmatch.internal.RandomStream;
import org.stmatch.lp.Relaxation;
import org.stmatch.market.Market;
import org.stmatch.policy.Dispatcher;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Node;
import org.stmatch.policy.Plan;
import org.stmatch.policy.Queues;
import org.stmatch.sampling.CoinSampler;
import org.stmatch.sampling.PivotalSampler;
import org.stmatch.sampling.SubsetLaw;
import org.stmatch.sampling.SubsetSampler;
import org.stmatch.support.SmallMarket;

class LiteralProposalsTest {
    private static final Market DEPOT = Market.builder("depot")
            .offline("bike", 1, 1)
            .offline("van", 1, 1)
            .online("parcel", 1)
            .edge("bike", "parcel", 1)
            .edge("van", "parcel", 2)
            .build();
    private static final double[] DEPOT_PROBABILITIES = {0.25, 0.125};

    private record Waiting(int type, double arrivalTime) implements Node {}

    private record Lengths(List<Integer> lengths) implements Queues {
        @Override
        public int size(int offlineType) {
            return lengths.get(offlineType);
        }

        @Override
        public Optional<Node> oldest(int offlineType) {
            return size(offlineType) > 0 ? Optional.of(new Waiting(offlineType, 0)) : Optional.empty();
        }

        @Override
        public double now() {
            return 1;
        }
    }

    @ParameterizedTest
    @MethodSource("org.stmatch.support.SmallMarket#all")
    void hasExactlyTheLawOfTheOneDrawForm(SmallMarket small) {
        Market market = small.market();
        double[] probabilities = small.proposalProbabilities();
        Plan oneDraw =
                ReferencePolicies.correlatedProposals(market, probabilities).plan(market);
        Function<SubsetSampler, Plan> literal =
                sampler -> LiteralProposals.of(sampler, market, probabilities).plan(market);
        RandomGenerator random = RandomStream.of(1);
        for (int state = 0; state < 20; state++) {
            Queues queues = new Lengths(market.offlineTypes().stream()
                    .map(type -> random.nextInt(4))
                    .toList());
            int online = state % market.onlineTypes().size();
            SubsetLaw law = exactLaw(literal, new PivotalSampler(), online, queues);

            for (int type = 0; type < market.offlineTypes().size(); type++) {
                assertThat(law.subsets().getOrDefault(List.of(type), 0.0))
                        .isCloseTo(shareOfDraws(oneDraw, online, queues, type), within(1e-3));
            }
        }
    }

    @Test
    void followsTheRunningSumFromTheBestRewardDown() {
        SubsetLaw law = exactLaw(LiteralProposalsTest::atDepot, new PivotalSampler(), 0, new Lengths(List.of(5, 3)));

        assertThat(law.subsets().get(List.of(1))).isCloseTo(0.375, within(1e-14));
        assertThat(law.subsets().get(List.of(0))).isCloseTo(0.625, within(1e-14));
    }

    @Test
    void losesArrivalsWithASamplerThatBreaksThePrefixLaw() {
        CoinSampler coins = (p, coin) ->
                IntStream.range(0, p.length).filter(i -> coin.flip(p[i])).toArray();

        SubsetLaw law = exactLaw(LiteralProposalsTest::atDepot, coins, 0, new Lengths(List.of(4, 0)));

        assertThat(law.subsets().get(List.of())).isEqualTo(81.0 / 256);
    }

    @Test
    void completesTheSumForASamplerThatTakesOnlyWholeOnes() {
        SubsetSampler picksTheLast = new SubsetSampler() {
            @Override
            public int[] sample(double[] probabilities, RandomGenerator random) {
                assertThat(probabilities).containsExactly(0.125, 0.25, 0.625);
                return new int[] {2};
            }

            @Override
            public boolean wholeSumsOnly() {
                return true;
            }
        };

        assertThat(atDepot(picksTheLast).start(RandomStream.of(1)).match(0, new Lengths(List.of(1, 1))))
                .isEmpty();
    }

    @Test
    void takesItsProbabilitiesFromTheOnlineLp() {
        double[] byEdge = Relaxation.ONLINE.solve(DEPOT).proposalProbabilities();
        List<double[]> inputs = new ArrayList<>();

        LiteralProposals.of(recordingInto(inputs))
                .plan(DEPOT)
                .start(RandomStream.of(1))
                .match(0, new Lengths(List.of(2, 1)));

        assertThat(inputs).containsExactly(new double[] {byEdge[1], byEdge[0], byEdge[0]});
    }

    @Test
    void refusesABadIndexAndAnotherMarket() {
        Dispatcher dispatcher = atDepot((p, random) -> new int[] {p.length}).start(RandomStream.of(1));
        MatchingPolicy policy = LiteralProposals.of(new PivotalSampler(), Relaxation.ONLINE.solve(DEPOT));

        assertThatThrownBy(() -> dispatcher.match(0, new Lengths(List.of(1, 1))))
                .hasMessageContaining("index 2 for 2 probabilities");
        assertThatThrownBy(() -> policy.plan(SmallMarket.all().get(0).market())).hasMessageContaining("\"depot\"");
    }

    private static Plan atDepot(SubsetSampler sampler) {
        return LiteralProposals.of(sampler, DEPOT, DEPOT_PROBABILITIES).plan(DEPOT);
    }

    private static SubsetSampler recordingInto(List<double[]> inputs) {
        return (p, random) -> {
            inputs.add(p);
            return new int[0];
        };
    }

    /** Enumerates the sampler's branches through the policy. A subset is the matched type, or empty. */
    private static SubsetLaw exactLaw(
            Function<SubsetSampler, Plan> literal, CoinSampler sampler, int online, Queues queues) {
        return SubsetLaw.of((unused, coin) ->
                literal
                        .apply((p, random) -> sampler.choose(p, coin))
                        .start(RandomStream.of(1))
                        .match(online, queues)
                        .stream()
                        .mapToInt(Node::type)
                        .toArray());
    }

    /** Integrates over the one draw by the midpoint rule, which is right to one step of 1/1024. */
    private static double shareOfDraws(Plan oneDraw, int online, Queues queues, int type) {
        return LongStream.range(0, 1024)
                        .mapToObj(step ->
                                oneDraw.start(() -> (2 * step + 1) << 53).match(online, queues))
                        .filter(match -> match.isPresent() && match.get().type() == type)
                        .count()
                / 1024.0;
    }
}
