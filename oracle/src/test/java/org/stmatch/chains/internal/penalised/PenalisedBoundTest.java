package org.stmatch.chains.internal.penalised;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stmatch.Interval;
import org.stmatch.chains.OnlineOptimum;
import org.stmatch.chains.PenalisedHindsight;
import org.stmatch.chains.QueuePrices;
import org.stmatch.market.Market;
import org.stmatch.support.MissCount;

class PenalisedBoundTest {
    private static final double ALPHA = 0.2;
    private static final MissCount MISSES = MissCount.USUAL;
    private static final Market ONE_EDGE = oneEdge(1, 1, 1, 1);

    private static Market oneEdge(double supply, double departureRate, double demand, double reward) {
        return Market.builder("one edge")
                .offline("van", supply, departureRate)
                .online("parcel", demand)
                .edge(0, 0, reward)
                .build();
    }

    /** On one edge the bound is all but exact, so it has no slack in which to hide a miss. */
    static Stream<Market> hardMarkets() {
        return Stream.of(
                ONE_EDGE,
                oneEdge(0.001, 0.0005, 0.001, 1),
                oneEdge(1, 1, 2e-5, 1),
                Market.builder("slow queue")
                        .offline("quick", 5, 5)
                        .offline("slow", 0.002, 0.001)
                        .online("any", 5)
                        .online("rare", 0.002)
                        .edge(0, 0, 1)
                        .edge(1, 0, 1)
                        .edge(1, 1, 2000)
                        .build(),
                Market.builder("jackpot")
                        .offline("van", 1, 1)
                        .online("plain", 1)
                        .online("rich", 1e-4)
                        .edge(0, 0, 0.001)
                        .edge(0, 1, 1e4)
                        .build());
    }

    private static IntPredicate misses(Market market, Function<Penalties, double[][]> refunds) {
        FlatMarket flat = new FlatMarket(market);
        QueuePrices prices = QueuePrices.of(market);
        double optimum = OnlineOptimum.of(market).gain().lower();
        return seed -> new PenalisedBound(flat, prices::worth, seed, new Effort(flat, 0.03))
                        .measure(MISSES.alpha(), refunds)
                        .upper()
                < optimum;
    }

    @ParameterizedTest
    @MethodSource("hardMarkets")
    @Tag("slow")
    void theUpperEndMissesNoMoreOftenThanAlphaSays(Market market) {
        MISSES.assertRare(market.name(), misses(market, penalties -> penalties.refunds(new FlatMarket(market))));
    }

    @Test
    @Tag("slow")
    void aPenaltyWhoseMeanIsNotZeroIsCaught() {
        MISSES.assertNoticed("a refund that is too small", misses(ONE_EDGE, penalties -> {
            double[][] refunds = penalties.refunds(new FlatMarket(ONE_EDGE));
            Arrays.setAll(refunds[0], length -> refunds[0][length] - 0.05 * length);
            return refunds;
        }));
    }

    /** With one edge it is best never to decline, and the chance of n nodes is proportional to 1/(n + 1)!. */
    @Test
    void oneEdgeHasItsClosedForm() {
        double optimum = 1 - 1 / (Math.E - 1);

        assertThat(PenalisedHindsight.estimate(ONE_EDGE, 1, 1e-4, 0.3).upper()).isBetween(optimum, 1.02 * optimum);
    }

    @Test
    void theUnitsOfTimeAndRewardDoNotMatter() {
        double plain = PenalisedHindsight.estimate(ONE_EDGE, 1, ALPHA, 0.1).upper();

        assertThat(PenalisedHindsight.estimate(oneEdge(0x1p-40, 0x1p-40, 0x1p-40, 0x1p600), 1, ALPHA, 0.1)
                                .upper()
                        * 0x1p-560)
                .isCloseTo(plain, withinPercentage(0.1));
        assertThat(PenalisedHindsight.estimate(oneEdge(0x1p40, 0x1p40, 0x1p40, 0x1p-600), 1, ALPHA, 0.1)
                                .upper()
                        * 0x1p560)
                .isCloseTo(plain, withinPercentage(0.1));
    }

    @Test
    void aSeedGivesTheSameBitsOnAnyNumberOfThreads() throws Exception {
        Callable<Interval> estimate = () -> PenalisedHindsight.estimate(ONE_EDGE, 1, ALPHA, 0.1);
        ForkJoinPool one = new ForkJoinPool(1);

        assertThat(one.submit(estimate).get())
                .isEqualTo(estimate.call())
                .isNotEqualTo(PenalisedHindsight.estimate(ONE_EDGE, 2, ALPHA, 0.1));
        one.shutdown();
    }

    @Test
    void aMarketPastTheLimitSaysWhyAndOneThatEarnsNothingIsZero() {
        Market crowded = oneEdge(1e5, 1, 1e5, 1);

        assertThat(PenalisedHindsight.obstacle(crowded).orElseThrow())
                .contains("100,000 waiting nodes", "over the limit");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PenalisedHindsight.estimate(crowded, 1, ALPHA))
                .withMessageContaining("use the queue bound");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PenalisedHindsight.estimate(ONE_EDGE, 1, ALPHA, Double.NaN))
                .withMessageContaining("from 0.1 to 100");
        assertThat(PenalisedHindsight.obstacle(oneEdge(1, 1, 1, 0))).isEmpty();
        assertThat(PenalisedHindsight.estimate(oneEdge(1, 1, 1, 0), 1, ALPHA)).isEqualTo(new Interval(0, 0, 0));
    }
}
