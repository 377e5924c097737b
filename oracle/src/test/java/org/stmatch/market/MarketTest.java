package org.stmatch.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarketTest {
    private static Market.Builder depot() {
        return Market.builder("depot")
                .offline("van", 1, 0.25)
                .offline("bike", 2, 1)
                .online("parcel", 10)
                .online("letter", 3);
    }

    @Test
    void listsEdgesBestFirstWithTiesByIndex() {
        Market market = depot().edge("bike", "letter", 2)
                .edge("bike", "parcel", 2)
                .edge("van", "parcel", 2)
                .edge("van", "letter", 5)
                .build();

        assertThat(market.edges()).extracting(Edge::reward).containsExactly(2.0, 2.0, 2.0, 5.0);
        assertThat(market.edgesOfOnline(0)).extracting(Edge::offline).containsExactly(0, 1);
        assertThat(market.edgesOfOffline(0)).extracting(Edge::online).containsExactly(1, 0);
        assertThat(market.edgesOfOffline(1)).extracting(Edge::online).containsExactly(0, 1);
    }

    @Test
    void findsEveryEdgeAndNoOtherPair() {
        Market.Builder builder = Market.builder("sparse");
        IntStream.range(0, 60).forEach(type -> builder.offline("i" + type, 1, 1).online("j" + type, 1));
        IntStream.range(0, 3600).filter(pair -> pair % 7 == 0).forEach(pair -> builder.edge(pair / 60, pair % 60, 1));
        Market market = builder.build();

        for (int pair = 0; pair < 3600; pair++) {
            assertThat(market.edgeIndex(pair / 60, pair % 60)).isEqualTo(pair % 7 == 0 ? pair / 7 : -1);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, Double.NaN, Double.POSITIVE_INFINITY})
    void refusesRatesAndRewardsOutOfRange(double value) {
        assertThatThrownBy(() -> depot().offline("truck", value, 1)).hasMessageContaining("arrivalRate of \"truck\"");
        assertThatThrownBy(() -> depot().offline("truck", 1, value)).hasMessageContaining("finite and above 0");
        assertThatThrownBy(() -> depot().online("crate", value)).hasMessageContaining("finite and at least 0");
        assertThatThrownBy(() -> depot().edge(0, 0, value)).hasMessageContaining("the reward");
    }

    @Test
    void refusesRepeatsAndUnknownTypes() {
        assertThatThrownBy(() -> depot().offline("van", 1, 1)).hasMessageContaining("two offline types named \"van\"");
        assertThatThrownBy(() -> depot().edge("truck", "parcel", 1)).hasMessageContaining("no offline type named");
        assertThatThrownBy(() -> depot().edge(0, 2, 1)).hasMessageContaining("no online type with index 2");
        assertThatThrownBy(() -> depot().edge(0, 0, 1).edge(0, 0, 2).build())
                .hasMessageContaining("two edges between \"van\" and \"parcel\"");
    }

    @Test
    void aLinkOfAGeneralMarketHasNoDirection() {
        GeneralMarket.Builder builder = GeneralMarket.builder("pool")
                .type("a", 1, 1)
                .type("b", 1, 1)
                .link("a", "b", 1)
                .link("a", "a", 1);

        assertThat(builder.build().links()).hasSize(2);
        assertThatThrownBy(() -> builder.link("b", "a", 2).build()).hasMessageContaining("two edges between");
    }
}
