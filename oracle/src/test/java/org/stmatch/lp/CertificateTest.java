package org.stmatch.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stmatch.lp.Relaxation.OFFLINE;
import static org.stmatch.lp.Relaxation.ONLINE;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.stmatch.Bracket;
import org.stmatch.internal.RandomStream;
import org.stmatch.market.Market;

class CertificateTest {
    @Provide
    Arbitrary<Market> markets() {
        return Markets.mild(4).filter(market -> ONLINE.solve(market).value().lower() > 0);
    }

    @Property(tries = 100, seed = "5")
    void aSolutionPassesThePublicCheck(@ForAll("markets") Market market, @ForAll Relaxation relaxation) {
        LpSolution solution = relaxation.solve(market);

        Bracket checked = Certificate.check(relaxation, market, solution.matchRates(), solution.prices(), 1e-7);

        assertThat(checked.lower()).isCloseTo(solution.value().lower(), withinPercentage(1e-10));
        assertThat(checked.upper()).isCloseTo(solution.value().upper(), withinPercentage(1e-10));
    }

    @Property(tries = 200, seed = "6")
    void noPricesProveTooLittle(@ForAll("markets") Market market, @ForAll Relaxation relaxation, @ForAll long seed) {
        RandomStream random = RandomStream.of(seed);
        double blur = StrictMath.pow(10, random.nextDouble(-5, 1));
        double[] prices = Arrays.stream(relaxation.solve(market).prices())
                .map(price -> Math.abs(price + blur * random.nextGaussian()))
                .toArray();

        assertThat(Certificate.upperBound(relaxation, market, prices))
                .isGreaterThan(WrittenOutLp.value(relaxation, market) - 1e-10);
    }

    @Property(tries = 100, seed = "7")
    void corruptedRatesAndPricesAreRejected(@ForAll("markets") Market market, @ForAll Relaxation relaxation) {
        LpSolution solution = relaxation.solve(market);
        double[] rates = solution.matchRates();
        double[] prices = solution.prices();
        double[] inflated = Arrays.stream(rates).map(rate -> rate * (1 + 1e-6)).toArray();
        double[] deflated = Arrays.stream(rates).map(rate -> rate * (1 - 1e-6)).toArray();
        double[] tooHigh = market.edges().stream()
                .mapToDouble(edge -> 1.001 * edge.reward())
                .toArray();

        assertThatThrownBy(() -> Certificate.check(relaxation, market, inflated, prices))
                .hasMessageContaining("are infeasible");
        assertThatThrownBy(() -> Certificate.check(relaxation, market, deflated, prices, 1e-7))
                .hasMessageContaining("prove only");
        assertThatThrownBy(() -> Certificate.check(relaxation, market, rates, tooHigh, 1e-7))
                .hasMessageContaining("prove only");
    }

    @Property(tries = 200, seed = "8")
    void ratesAreRefusedExactlyWhenAWrittenOutRowBreaks(
            @ForAll("markets") Market market, @ForAll Relaxation relaxation, @ForAll long seed) {
        RandomStream random = RandomStream.of(seed);
        double[] rates = relaxation.solve(market).matchRates();
        Arrays.setAll(rates, e -> 0.8 * rates[e]);
        rates[random.nextInt(rates.length)] += 0.2 * random.nextDouble();
        Runnable check = () -> Certificate.check(relaxation, market, rates, new double[rates.length]);

        if (WrittenOutLp.rows(relaxation, market).stream().anyMatch(row -> WrittenOutLp.excess(row, rates) > 0)) {
            assertThatThrownBy(check::run).hasMessageContaining("are infeasible");
        } else {
            assertThatCode(check::run).doesNotThrowAnyException();
        }
    }

    /** With a mean queue of 1 or less and heavy demand, the value is the fraction rλγ/(μ + γ). */
    @Property(tries = 300, seed = "9")
    void roundOffNeverPutsTheValueOutside(@ForAll long seed) {
        RandomStream random = RandomStream.of(seed);
        double supply = random.nextDouble(0.1, 1);
        double demand = random.nextDouble(2, 9);
        double reward = random.nextDouble(1, 2);
        Bracket value = ONLINE.solve(Markets.complete(1, supply, 1, 1, demand, edge -> reward))
                .value();

        BigDecimal exact = new BigDecimal(reward)
                .multiply(new BigDecimal(supply))
                .multiply(new BigDecimal(demand))
                .divide(BigDecimal.ONE.add(new BigDecimal(demand)), MathContext.DECIMAL128);
        assertThat(exact).isBetween(new BigDecimal(value.lower()), new BigDecimal(value.upper()));
        assertThat(value.relativeWidth()).isLessThan(1e-13);
    }

    @Test
    void aRefusalNamesTheRow() {
        double[] free = {0};

        assertThatThrownBy(() -> Certificate.check(OFFLINE, Markets.star(1, 1, 1, 1), new double[] {0.7}, free))
                .hasMessageContaining(
                        "online type \"j0\" is matched with \"i0\" more often than it finds one of them present (1.107");
        assertThatThrownBy(() -> Certificate.check(OFFLINE, Markets.star(1, 1, 1, 9), new double[] {2}, free))
                .hasMessageContaining("offline type \"i0\" is matched faster than it arrives (2 times the limit)");
        assertThatThrownBy(() -> Certificate.check(ONLINE, Markets.star(1, 1, 1, 1), new double[] {0.6}, free))
                .hasMessageContaining(
                        "offline type \"i0\" is taken more often than its mean queue allows (1.2 times the limit)");
        assertThatThrownBy(() -> Certificate.upperBound(ONLINE, Markets.star(1, 1, 1, 1), new double[] {-1}))
                .hasMessageContaining("the price of the edge from \"i0\" to \"j0\" is -1");
    }

    @Test
    void aCallersOwnRatesAreKeptAndCopied() {
        double[] rates = {0.25};
        LpSolution solution = LpSolution.of(ONLINE, Markets.star(1, 1, 1, 1), rates);
        rates[0] = 9;
        solution.matchRates()[0] = 9;

        assertThat(solution.matchRates()).containsExactly(0.25);
        assertThat(solution.proposalProbabilities()).containsExactly(new double[] {1.0 / 3}, within(1e-15));
        assertThat(solution.value().lower()).isCloseTo(0.25, within(1e-13));
        assertThat(solution.value().upper()).isCloseTo(0.5, within(1e-13));
    }
}
