package org.stmatch.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.stmatch.lp.Relaxation.OFFLINE;
import static org.stmatch.lp.Relaxation.ONLINE;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stmatch.Bracket;
import org.stmatch.internal.RandomStream;
import org.stmatch.lp.LpOptions.Method;
import org.stmatch.market.Market;

class SplittingSolverTest {
    private static final LpOptions DEFAULTS = LpOptions.defaults();
    private static final Market MARKET = randomRewards(15, 15);

    private static Market randomRewards(int offline, int online) {
        RandomStream random = RandomStream.of(1);
        return Markets.complete(offline, 1, 2, online, 1, edge -> random.nextDouble());
    }

    @Test
    void reachesATighterGapOnRequest() {
        assertThat(ONLINE.solve(MARKET, DEFAULTS.withGap(1e-11)).value().relativeWidth())
                .isLessThanOrEqualTo(1e-11);
    }

    /** Thirty decades bring ratios of γ to μ, and of one reward to another, that are beyond a double's precision. */
    @Test
    void certifiesExtremeMarketsWithoutTheSimplex() {
        LpOptions alone = DEFAULTS.withMethod(Method.SPLITTING).withPassLimit(10_000);

        assertThat(LongStream.range(0, 2_000))
                .allSatisfy(seed -> assertThat(ONLINE.attempt(Markets.spread(seed, 12, 30), alone)
                                .value()
                                .relativeWidth())
                        .isLessThanOrEqualTo(1e-7));
    }

    @Test
    void aGapUnderRoundOffIsAnErrorAndNotAHang() {
        assertThatThrownBy(() -> ONLINE.solve(MARKET, DEFAULTS.withGap(1e-17)))
                .isInstanceOf(UncertifiedException.class)
                .hasMessageContainingAll("1E-17 is required", "allow a wider gap");
    }

    @Test
    void aLimitLeavesAWideButTrueBracket() {
        double value = ONLINE.solve(MARKET).value().midpoint();

        for (LpOptions limited :
                List.of(DEFAULTS.withPassLimit(1), DEFAULTS.withPassLimit(9), DEFAULTS.withTimeLimit(Duration.ZERO))) {
            LpSolution rough = ONLINE.attempt(MARKET, limited);

            assertThat(rough.value().contains(value)).isTrue();
            assertThat(Certificate.check(ONLINE, MARKET, rough.matchRates(), rough.prices())
                            .relativeWidth())
                    .isGreaterThan(1e-4)
                    .isCloseTo(rough.value().relativeWidth(), within(1e-12));
            assertThatThrownBy(() -> ONLINE.solve(MARKET, limited))
                    .isInstanceOf(UncertifiedException.class)
                    .hasMessageContaining("higher limits");
        }
    }

    @Test
    void progressIsAChainOfNarrowingBrackets() {
        List<Bracket> seen = new ArrayList<>();

        Bracket last = OFFLINE.solve(MARKET, DEFAULTS.withGap(1e-11).withProgress(seen::add))
                .value();

        assertThat(seen)
                .hasSizeGreaterThan(1)
                .endsWith(last)
                .isSortedAccordingTo(Comparator.comparingDouble(Bracket::lower))
                .isSortedAccordingTo(Comparator.comparingDouble(Bracket::upper).reversed());
    }

    @Test
    void anInterruptEndsTheSolveAndStaysSet() {
        LpOptions interrupting = DEFAULTS.withGap(1e-12)
                .withProgress(bracket -> Thread.currentThread().interrupt());
        try {
            assertThatThrownBy(() -> OFFLINE.solve(MARKET, interrupting)).isInstanceOf(CancellationException.class);
            assertThat(Thread.interrupted()).isTrue();
            assertThat(OFFLINE.attempt(MARKET, interrupting).value().relativeWidth())
                    .isBetween(1e-12, 0.1);
            assertThat(Thread.interrupted()).isTrue();
        } finally {
            Thread.interrupted();
        }
    }

    @Test
    void threadsChangeNoBit() {
        Market market = randomRewards(30, 300);
        LpOptions brief = DEFAULTS.withPassLimit(60);
        LpSolution alone = ONLINE.attempt(market, brief.withThreads(1));

        assertThat(IntStream.range(0, 3).parallel().mapToObj(caller -> ONLINE.attempt(market, brief)))
                .allSatisfy(shared -> {
                    assertThat(shared.matchRates()).containsExactly(alone.matchRates());
                    assertThat(shared.prices()).containsExactly(alone.prices());
                });
    }

    /** With equal rewards the symmetric solution is optimal. The shortlist starts with the same few types for all. */
    @ParameterizedTest
    @CsvSource({"80, 1, 0.1, 60, 2", "100, 1, 1, 50, 0.5", "5000, 1e-4, 1, 1, 1", "1, 1, 1, 5000, 1e-3"})
    void completeMarketsHaveAClosedForm(int offline, double supply, double departure, int online, double demand) {
        Market market = Markets.complete(offline, supply, departure, online, demand, edge -> 1);
        double present = online * demand * -StrictMath.expm1(-offline * supply / departure);
        double matched = offline * supply * online * demand / (departure + online * demand);

        assertThat(ONLINE.solve(market).value().contains(Math.min(present, matched)))
                .isTrue();
        assertThat(OFFLINE.solve(market).value().contains(Math.min(present, offline * supply)))
                .isTrue();
    }

    @Test
    void edgesOffTheShortlistGetNoFlowAndAreStillCertified() {
        Market market = randomRewards(200, 20);

        LpSolution solution = ONLINE.solve(market);

        assertThat(Arrays.stream(solution.matchRates()).filter(rate -> rate > 0).count())
                .isLessThan(market.edges().size() / 2);
        assertThat(Certificate.check(ONLINE, market, solution.matchRates(), solution.prices())
                        .relativeWidth())
                .isLessThan(1.001e-6);
    }

    @Test
    void badOptionsAreRefused() {
        assertThatThrownBy(() -> DEFAULTS.withGap(Double.NaN))
                .hasMessage("the gap is NaN; it must be above 0 and under 1");
        assertThatThrownBy(() -> DEFAULTS.withPassLimit(0)).hasMessage("the pass limit is 0; it must be at least 1");
        assertThatThrownBy(() -> DEFAULTS.withThreads(0)).hasMessageContaining("at least 1");
        assertThatThrownBy(() -> DEFAULTS.withTimeLimit(Duration.ofSeconds(-1))).hasMessageContaining("at least 0");
        assertThatThrownBy(() -> ONLINE.solve(randomRewards(50, 50), DEFAULTS.withMethod(Method.CUTTING_PLANES)))
                .hasMessageContaining("has 2,500 edges, and cutting planes take at most 2,000");
    }
}
