package org.stmatch.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.stmatch.internal.RandomStream;
import org.stmatch.lp.Separation.Violation;
import org.stmatch.market.Market;

class SeparationTest {
    @Property(tries = 300, seed = "4")
    void findsWhatTryingEverySubsetFinds(@ForAll long seed, @ForAll boolean ties) {
        Market market = ties ? Markets.degenerate(seed, 6) : Markets.spread(seed, 6, 2);
        RandomStream random = RandomStream.of(seed, 1);
        double size = random.nextDouble();
        double[] rates = market.edges().stream()
                .mapToDouble(edge -> size * (ties ? random.nextInt(3) : random.nextDouble()))
                .toArray();
        double[] worst = IntStream.range(0, market.onlineTypes().size())
                .mapToDouble(j -> WrittenOutLp.subsetRows(market, j).stream()
                        .mapToDouble(row -> WrittenOutLp.excess(row, rates))
                        .reduce(0, Math::max))
                .toArray();

        double[] found = new double[worst.length];
        for (Violation violation : Separation.violations(market, rates)) {
            found[violation.online()] = WrittenOutLp.excess(
                    WrittenOutLp.subsetRow(market, violation.online(), violation.offlineTypes()), rates);
            assertThat(violation.excess()).isPositive().isCloseTo(found[violation.online()], within(1e-12));
        }
        assertThat(found).containsExactly(worst, within(1e-12));
        assertThat(Separation.mostViolated(market, rates).map(Violation::excess).orElse(0.0))
                .isCloseTo(Arrays.stream(worst).reduce(0, Math::max), within(1e-12));
    }

    @Test
    void findsAPairThatBreaksItsRowThoughEachEdgeAndTheWholeSetHold() {
        Violation violation = Separation.mostViolated(Markets.star(3, 1, 1, 1), new double[] {0.45, 0, 0.45})
                .orElseThrow();

        assertThat(violation.offlineTypes()).containsExactly(0, 2);
        assertThat(violation.excess()).isCloseTo(0.9 - (1 - StrictMath.exp(-2)), within(1e-15));
    }

    @Test
    void refusesRatesThatDoNotFitTheMarket() {
        Market market = Markets.star(2, 1, 1, 1);

        assertThatThrownBy(() -> Separation.mostViolated(market, new double[3]))
                .hasMessage("\"complete\" has 2 edges and needs one match rate for each, but 3 were given");
        assertThatThrownBy(() -> Separation.mostViolated(market, new double[] {0, Double.NaN}))
                .hasMessage(
                        "the match rate of the edge from \"i1\" to \"j0\" is NaN; it must be finite and at least 0");
    }
}
