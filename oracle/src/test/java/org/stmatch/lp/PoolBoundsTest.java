package org.stmatch.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.stmatch.Bracket;
import org.stmatch.chains.PoolOptimum;
import org.stmatch.internal.RandomStream;
import org.stmatch.market.GeneralMarket;
import org.stmatch.market.PoolMarket;
import org.stmatch.reference.StaticPriorities;
import org.stmatch.support.PoolChain;

class PoolBoundsTest {
    private static final PoolMarket SMALL = PoolMarket.of(GeneralMarket.builder("m")
            .type("a", 2, 1)
            .type("b", 1, 0.5)
            .link("a", "a", 1)
            .link("a", "b", 3)
            .build());

    /** Up to three types, with mean queues of at most 1.5. */
    private static PoolMarket random(int seed) {
        RandomGenerator random = RandomStream.of(seed);
        GeneralMarket.Builder market = GeneralMarket.builder("random-" + seed);
        for (int type = 0; type <= seed % 3; type++) {
            double rate = random.nextDouble(0.5, 2);
            market.type("t" + type, rate, rate / random.nextDouble(0.3, seed % 3 == 2 ? 0.8 : 1.5));
            for (int other = 0; other <= type; other++) {
                if (other == 0 || random.nextInt(3) > 0) {
                    market.link("t" + other, "t" + type, Math.pow(10, random.nextDouble()));
                }
            }
        }
        return PoolMarket.of(market.build());
    }

    @Test
    void theBoundsAndGainsAreInOrderOnRandomMarkets() {
        for (int seed = 0; seed < 30; seed++) {
            PoolMarket market = random(seed);
            StaticPriorities priorities = StaticPriorities.of(market);
            double[] values = priorities.values();
            double offline = Relaxation.OFFLINE.solvePool(market).value().upper();
            double[] rising = {
                offline / 2,
                priorities.guaranteedGain(),
                PoolChain.gain(market, link -> link.reward() - values[link.first()] - values[link.second()], 10),
                PoolOptimum.gain(market).upper(),
                Relaxation.ONLINE.solvePool(market).value().upper(),
                offline,
                priorities.hindsightBound(),
                2 * priorities.guaranteedGain()
            };
            for (int index = 1; index < rising.length; index++) {
                assertThat(rising[index])
                        .as("%s: %s", market.name(), Arrays.toString(rising))
                        .isGreaterThan(rising[index - 1] * (1 - 1e-5));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Relaxation.class)
    void bothSolversAgreeAndTheirCertificatesCanBeCheckedAgain(Relaxation relaxation) {
        for (int seed = 0; seed < 30; seed++) {
            PoolMarket market = random(seed);
            PoolSolution split =
                    relaxation.solvePool(market, LpOptions.defaults().withMethod(LpOptions.Method.SPLITTING));
            Bracket cut = relaxation
                    .solvePool(market, LpOptions.defaults().withMethod(LpOptions.Method.CUTTING_PLANES))
                    .value();
            Bracket again = PoolSolution.of(relaxation, market, split.matchRates(), split.prices(), split.worths())
                    .value();

            assertThat(cut.midpoint()).isBetween(again.lower() * (1 - 1e-12), again.upper() * (1 + 1e-12));
            assertThat(again.relativeWidth()).isLessThan(1.1e-6);
        }
    }

    @ParameterizedTest
    @EnumSource(Relaxation.class)
    void aCorruptedCertificateIsRefusedOrProvesLess(Relaxation relaxation) {
        PoolSolution solution = relaxation.solvePool(SMALL);
        double[] tooFast =
                Arrays.stream(solution.matchRates()).map(rate -> 1.001 * rate).toArray();
        RandomGenerator random = RandomStream.of(1);

        assertThatThrownBy(() -> PoolSolution.of(relaxation, SMALL, tooFast, solution.prices(), solution.worths()))
                .hasMessageContaining("infeasible");
        assertThatThrownBy(() -> PoolSolution.of(relaxation, SMALL, new double[4], new double[4], new double[] {0, -1}))
                .hasMessageContaining("a worth is -1");
        for (int attempt = 0; attempt < 200; attempt++) {
            double[] prices = Arrays.stream(solution.prices())
                    .map(price -> Math.max(0, price + random.nextGaussian() / 3))
                    .toArray();
            double[] worths = Arrays.stream(solution.worths())
                    .map(worth -> Math.max(0, worth + random.nextGaussian() / 3))
                    .toArray();
            assertThat(PoolSolution.of(relaxation, SMALL, solution.matchRates(), prices, worths)
                            .value()
                            .upper())
                    .isGreaterThanOrEqualTo(solution.value().lower());
        }
    }

    /** A match of a type with itself uses two of its nodes, so 1.01 of them need more than the 2 that arrive. */
    @Test
    void theLaterNodeIsUsedUpToo() {
        assertThatThrownBy(() -> PoolSolution.of(
                        Relaxation.OFFLINE, SMALL, new double[] {1.01, 0, 0, 0}, new double[4], new double[2]))
                .hasMessageContaining("\"a\" is matched faster than it arrives");
    }

    @Test
    void aMarketThatEarnsNothingOrIsTooLargeIsToldApart() {
        PoolMarket idle = PoolMarket.of(GeneralMarket.builder("m")
                .type("a", 1, 1)
                .type("b", 0, 1)
                .link("a", "b", 1)
                .build());
        PoolMarket slow = PoolMarket.of(
                GeneralMarket.builder("m").type("a", 1, 1e-7).link("a", "a", 1).build());

        assertThat(List.of(
                        PoolOptimum.gain(idle),
                        Relaxation.ONLINE.solvePool(idle).value()))
                .containsOnly(new Bracket(0, 0));
        assertThat(StaticPriorities.of(idle).guaranteedGain()).isZero();
        assertThatThrownBy(() -> PoolOptimum.gain(slow)).hasMessageContaining("no exact online optimum");
    }
}
