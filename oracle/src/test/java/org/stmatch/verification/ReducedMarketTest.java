package org.stmatch.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.stmatch.lp.Reduction;
import org.stmatch.lp.Relaxation;
import org.stmatch.market.Edge;
import org.stmatch.market.GeneralMarket;
import org.stmatch.market.Market;
import org.stmatch.market.MarketModel;
import org.stmatch.market.OfflineType;
import org.stmatch.market.TwoSidedMarket;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.reference.ReferencePolicies;

/**
 * The check of a reduced policy, against a separate simulation of the original market, in which every node waits. Each
 * comparison allows five standard errors on top of the check's interval: a false-alarm rate of about 0.001. All that it
 * allows lies within 4% of the gain, so it notices an error of 6% with a chance above 0.99.
 */
class ReducedMarketTest {
    @Test
    void twoSided() {
        TwoSidedMarket market = TwoSidedMarket.builder("both wait")
                .left("a", 1, 0.2)
                .left("b", 2, 1)
                .right("c", 2, 3)
                .link("a", "c", 3)
                .link("b", "c", 1)
                .build();
        Reduction reduction = Reduction.of(market);
        List<OfflineType> types = Stream.concat(market.leftTypes().stream(), market.rightTypes().stream())
                .toList();

        assertThat(reduction.leftWaits()).isTrue();
        assertAgrees(market, reduction, types, (type, random) -> type < 2, 2, "0.316 is required");
    }

    @Test
    void general() {
        GeneralMarket market = GeneralMarket.builder("pool")
                .type("a", 1, 0.5)
                .type("b", 2, 1)
                .link("a", "b", 3)
                .link("b", "b", 1)
                .build();

        assertAgrees(
                market,
                Reduction.of(market),
                market.types(),
                (type, random) -> random.nextBoolean(),
                0,
                "0.158 is required");
    }

    @Test
    void aCoinThatIsNotFairIsNoticed() {
        GeneralMarket market =
                GeneralMarket.builder("pool").type("a", 3, 1).link("a", "a", 1).build();
        Side biased = (type, random) -> random.nextDouble() < 0.35;

        assertThatThrownBy(() -> assertAgrees(market, Reduction.of(market), market.types(), biased, 0, "is required"))
                .hasMessageContaining("to be between");
    }

    private interface Side {
        boolean isOffline(int type, RandomGenerator random);
    }

    private record Waiting(int type, boolean offline, double leaves) {}

    private static void assertAgrees(
            MarketModel original,
            Reduction reduction,
            List<OfflineType> types,
            Side side,
            int firstOnline,
            String requirement) {
        PolicyResult result = PolicyCheck.of(ReferencePolicies.greedy())
                .on(original)
                .precision(0.005)
                .report()
                .results()
                .get(0);
        SummaryStatistics gains = new SummaryStatistics();
        IntStream.range(0, 40)
                .forEach(seed -> gains.addValue(
                        greedyOnOriginal(reduction.market(), types, side, firstOnline, new SplittableRandom(seed))));
        double slack = 5 * gains.getStandardDeviation() / Math.sqrt(gains.getN());

        assertThat(result.verdict()).isEqualTo(Verdict.PASS);
        assertThat(result.message()).contains(requirement, "the bound is on the original market");
        assertThat(result.bound()).isEqualTo(reduction.bound(Relaxation.ONLINE).upper());
        assertThat(result.gain().orElseThrow().margin() + slack)
                .isLessThan(0.04 * result.gain().orElseThrow().estimate());
        assertThat(gains.getMean())
                .isBetween(
                        result.gain().orElseThrow().lower() - slack,
                        result.gain().orElseThrow().upper() + slack);
    }

    private static double greedyOnOriginal(
            Market reduced, List<OfflineType> types, Side side, int firstOnline, RandomGenerator random) {
        double horizon = 10_000;
        double[] nextArrival = types.stream()
                .mapToDouble(type -> random.nextExponential() / type.arrivalRate())
                .toArray();
        List<Waiting> room = new ArrayList<>();
        double reward = 0;
        while (true) {
            int type = IntStream.range(0, types.size())
                    .boxed()
                    .min(Comparator.comparingDouble(index -> nextArrival[index]))
                    .orElseThrow();
            double now = nextArrival[type];
            if (now > horizon) {
                return reward / horizon;
            }
            nextArrival[type] += random.nextExponential() / types.get(type).arrivalRate();
            room.removeIf(node -> node.leaves() < now);
            Waiting arrival = new Waiting(
                    type,
                    side.isOffline(type, random),
                    now + random.nextExponential() / types.get(type).departureRate());
            room.add(arrival);
            for (Edge edge : arrival.offline() ? List.<Edge>of() : reduced.edgesOfOnline(type - firstOnline)) {
                Optional<Waiting> partner = room.stream()
                        .filter(node -> node.offline() && node.type() == edge.offline())
                        .findFirst();
                if (partner.isPresent()) {
                    room.removeAll(List.of(arrival, partner.get()));
                    reward += edge.reward();
                    break;
                }
            }
        }
    }

    /** Greedy earns 0.33 of this market's bound, and fails it when it is written with an online side. */
    @Test
    void aPolicyUnderWhatIsProvedOnThisMarketGetsTheMinRatioToSet() {
        TwoSidedMarket impatientRiders = TwoSidedMarket.builder("depot")
                .left("van", 1, 0.25)
                .right("parcel", 10, 1000)
                .right("express", 0.8, 1000)
                .link("van", "parcel", 1)
                .link("van", "express", 5)
                .build();
        Function<MatchingPolicy, PolicyCheck> check =
                policy -> PolicyCheck.of(policy).on(impatientRiders).precision(1);
        PolicyResult greedy =
                check.apply(ReferencePolicies.greedy()).report().results().get(0);

        assertThat(greedy.verdict()).isEqualTo(Verdict.PASS);
        // (1 - 1/e) x 3.8095 / 3.8235, rounded down.
        assertThat(greedy.warnings()).singleElement().asString().endsWith("set minRatio to 0.629");
        assertThat(check.apply(ReferencePolicies.greedy())
                        .minRatio(0.629)
                        .report()
                        .verdict())
                .isEqualTo(Verdict.FAIL);
        assertThat(check.apply(ReferencePolicies.correlatedProposals())
                        .report()
                        .results()
                        .get(0)
                        .warnings())
                .isEmpty();
    }
}
