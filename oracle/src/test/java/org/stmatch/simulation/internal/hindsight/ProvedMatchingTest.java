package org.stmatch.simulation.internal.hindsight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stmatch.Bracket;
import org.stmatch.market.Market;
import org.stmatch.simulation.internal.ArrivalTable;

class ProvedMatchingTest {
    private static final Market MARKET = Market.builder("m")
            .offline("van", 1, 1)
            .offline("bike", 1, 1)
            .online("parcel", 1)
            .online("piano", 1)
            .edge("van", "parcel", 2)
            .edge("bike", "parcel", 1)
            .edge("van", "piano", 5)
            .build();

    /** A van until 3, a bike until 1, a parcel at 1, a piano at 2 and a parcel at 4. */
    private static final ArrivalTable PATH =
            new ArrivalTable(new double[] {0, 0, 1, 2, 4}, new int[] {0, 1, 2, 3, 2}, new double[] {3, 1, 0, 0, 0});

    private static Bracket check(int[] partners, double... prices) {
        return ProvedMatching.check(MARKET, PATH, partners, Arrays.copyOf(prices, PATH.size()))
                .reward();
    }

    @Test
    void theSolversMatchingAndPricesMeet() {
        ProvedMatching best = HindsightSolver.solve(MARKET, PATH).matching();

        assertThat(best.partners()).containsExactly(-1, -1, 1, 0, -1);
        assertThat(best.reward()).isEqualTo(new Bracket(6, 6));
    }

    @Test
    void aPoorMatchingOrPoorPricesOnlyWidenTheBracket() {
        assertThat(check(new int[] {-1, -1, 0, -1, -1}, 1, 0)).isEqualTo(new Bracket(2, 6));
        assertThat(check(new int[] {-1, -1, 1, 0, -1}, 0, 0)).isEqualTo(new Bracket(6, 7));
        assertThat(check(new int[] {-1, -1, 1, 0, -1}, 9, 9)).isEqualTo(new Bracket(6, 18));
    }

    @Test
    void aMatchThatCannotBeMadeIsRefused() {
        int[] nodeUsedTwice = {-1, -1, 0, 0, -1};
        int[] noEdge = {-1, -1, -1, 1, -1};
        int[] nodeHasLeft = {-1, -1, -1, -1, 0};
        int[] twoOnline = {-1, -1, -1, 2, -1};
        for (int[] partners : List.of(nodeUsedTwice, noEdge, nodeHasLeft, twoOnline)) {
            assertThatThrownBy(() -> check(partners, 1, 0)).hasMessageContaining("cannot be matched");
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, Double.NaN})
    void aPriceUnderZeroIsRefused(double price) {
        assertThatThrownBy(() -> check(new int[] {-1, -1, -1, -1, -1}, price, 0))
                .hasMessageContaining("has the price");
    }
}
