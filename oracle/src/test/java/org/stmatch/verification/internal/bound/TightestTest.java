package org.stmatch.verification.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.stmatch.market.Market;
import org.stmatch.market.MarketModel;
import org.stmatch.market.TwoSidedMarket;
import org.stmatch.simulation.internal.scenario.Matching;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.Benchmark;

class TightestTest {
    private static final double ONE_EDGE_OPTIMUM = 1 - 1 / (Math.E - 1);

    private static final MarketModel PAIRS = TwoSidedMarket.builder("pairs")
            .left("a", 1, 1)
            .right("b", 1, 1)
            .link("a", "b", 1)
            .build();

    /** Copies of one edge, tied together by a buyer who hardly ever comes, so that they are not solved apart. */
    private static Market copies(int count, double supply) {
        Market.Builder builder = Market.builder("copies").online("rare", 1e-9);
        IntStream.range(0, count)
                .mapToObj(index -> "t" + index)
                .forEach(name -> builder.offline(name, supply, 1)
                        .online(name, supply)
                        .edge(name, name, 1)
                        .edge(name, "rare", 1));
        return builder.build();
    }

    private static BoundedFixture certify(MarketModel market, PolicyKind kind, Benchmark benchmark) {
        return FixtureCertifier.certify(Scenario.of(market), kind, benchmark, 0.001, unused -> {});
    }

    @Test
    void itIsTheOptimumWhereThatIsInReach() {
        BoundedFixture fixture = certify(copies(2, 1), PolicyKind.MATCHING, Benchmark.TIGHTEST);

        assertThat(fixture.benchmark()).isEqualTo(Benchmark.ONLINE_OPTIMUM);
        assertThat(fixture.bound()).isCloseTo(2 * ONE_EDGE_OPTIMUM, within(1e-6));
        assertThat(fixture.simulated()).isFalse();
    }

    /** The bound misses with a chance of 1e-4. */
    @Test
    void elsewhereItIsTheLeastBoundAndSaysThatItIsSimulated() {
        Market.Builder ring = Market.builder("ring");
        IntStream.range(0, 12).forEach(index -> ring.offline("t" + index, 1, 1).online("t" + index, 1));
        IntStream.range(0, 12).forEach(index -> ring.edge(index, index, 1).edge((index + 1) % 12, index, 1));
        Market market = ring.build();
        BoundedFixture fixture = certify(market, PolicyKind.MATCHING, Benchmark.TIGHTEST);

        assertThat(fixture.benchmark()).isEqualTo(Benchmark.PENALISED_HINDSIGHT);
        assertThat(fixture.bound())
                .isBetween(
                        12 * ONE_EDGE_OPTIMUM,
                        certify(market, PolicyKind.MATCHING, Benchmark.QUEUE_BOUND)
                                .bound());
        assertThat(fixture.simulated()).isTrue();
        assertThat(fixture.provedRatio()).isEqualTo(Benchmark.ONLINE_LP.defaultMinRatio());
        assertThat(String.join("\n", fixture.notes()))
                .contains("judged by the penalised hindsight bound, not the online optimum", "confidence limit");
    }

    @Test
    void aSimulationThatLosesToTheQueueBoundStillTakesItsShareOfAlpha() {
        BoundedFixture fixture = certify(copies(12, 1), PolicyKind.MATCHING, Benchmark.TIGHTEST);

        assertThat(fixture.benchmark()).isEqualTo(Benchmark.QUEUE_BOUND);
        assertThat(fixture.simulated()).isTrue();
    }

    @Test
    void pastTheLimitOnEffortOtherBoundsStandIn() {
        Market crowded = copies(3, 1e5);

        assertThat(BenchmarkMethod.candidates(Benchmark.TIGHTEST, crowded)).containsExactly(Benchmark.QUEUE_BOUND);
        assertThat(certify(crowded, PolicyKind.MATCHING, Benchmark.PENALISED_HINDSIGHT)
                        .notes())
                .singleElement()
                .asString()
                .startsWith("judged by the online LP, not the penalised hindsight bound: paths");
    }

    @ParameterizedTest
    @EnumSource(names = {"MATCHING", "POOL"})
    void whereEveryoneWaitsItIsADirectBound(PolicyKind kind) {
        BoundedFixture fixture = certify(PAIRS, kind, Benchmark.TIGHTEST);

        assertThat(fixture.benchmark()).isEqualTo(Benchmark.ONLINE_OPTIMUM);
        // The side that is ahead is the one edge's queue, whose chances are now shared by two sides.
        assertThat(fixture.bound()).isCloseTo(1 - 1 / (2 * Math.E - 3), within(1e-6));
        assertThat(fixture.scenario().matching() instanceof Matching.InPool).isEqualTo(kind == PolicyKind.POOL);
    }

    @Test
    void theBestPossibleIsExactOnASmallMarketAndABoundOnALargerOne() {
        BoundedFixture small = BestPossible.addedTo(certify(copies(1, 1), PolicyKind.MATCHING, Benchmark.ONLINE_LP));
        BoundedFixture larger = BestPossible.addedTo(certify(copies(12, 1), PolicyKind.MATCHING, Benchmark.ONLINE_LP));

        assertThat(small.best().orElseThrow().lower()).isCloseTo(ONE_EDGE_OPTIMUM, within(1e-6));
        assertThat(larger.best().orElseThrow().lower()).isZero();
        assertThat(larger.best().orElseThrow().upper()).isBetween(12 * ONE_EDGE_OPTIMUM, 0.9 * larger.bound());
    }
}
