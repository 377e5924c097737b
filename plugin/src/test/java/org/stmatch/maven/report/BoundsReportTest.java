package org.stmatch.maven.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stmatch.market.GeneralMarket;
import org.stmatch.market.Market;
import org.stmatch.market.MarketModel;
import org.stmatch.market.TwoSidedMarket;

class BoundsReportTest {
    private static final double GUARANTEE = 1 - 1 / Math.E;

    /** The chance that the queue holds n is proportional to 1/(n + 1)!, and it is best never to decline. */
    private static final double ONE_EDGE_OPTIMUM = 1 - 1 / (Math.E - 1);

    private static final Market ONE_EDGE = oneEdge("one-edge", 1, 1, 1);
    private static final BoundsReport ONE_EDGE_REPORT = report(ONE_EDGE);

    @Test
    void oneEdgeHasItsClosedFormOnEveryRung() throws IOException {
        JsonNode ladder = parse(ONE_EDGE_REPORT).at("/fixtures/0");

        assertBracket(ladder.get("offlineLp"), 1 - 1 / Math.E);
        assertBracket(ladder.get("onlineLp"), 0.5);
        assertBracket(ladder.get("onlineOptimum"), ONE_EDGE_OPTIMUM);
        assertBracket(ladder.get("correlatedProposals"), ONE_EDGE_OPTIMUM);
        assertBracket(ladder.get("independentChains"), 1 - 1 / Math.sqrt(Math.E));
        assertBracket(ladder.get("guarantee"), GUARANTEE / 2);
        assertThat(ladder.at("/queueBound/upper").doubleValue()).isBetween(ONE_EDGE_OPTIMUM, 0.45);
        assertThat(ladder.at("/hindsightOptimum/lower").doubleValue()).isGreaterThan(ONE_EDGE_OPTIMUM - 1e-6);
        assertThat(ladder.at("/hindsightOptimum/upper").doubleValue()).isLessThan(0.5);
        assertThat(ladder.get("absent")).isEmpty();
    }

    @Test
    void thePrintedBracketIsRoundedOutward() {
        assertThat(ONE_EDGE_REPORT.lines())
                .startsWith("Fixture one-edge: 1 offline type, 1 online type, 1 edge")
                .anyMatch(line -> line.matches(" +offline LP +0.63212055 +0.63212056 +proved +1.264 +[0-9.]+"))
                .contains("  hard online types: none");
    }

    /** Thirty copies of one edge would be solved apart, so a buyer who hardly ever comes ties them together. */
    @Test
    void aMarketWithTooManyStatesSaysWhyAndIsSimulated() throws IOException {
        Market.Builder wide = Market.builder("wide").online("rare", 1e-9);
        for (int index = 0; index < 30; index++) {
            String name = "t" + index;
            wide.offline(name, 1, 1).online(name, 1).edge(name, name, 1).edge(name, "rare", 1);
        }

        JsonNode ladder = ladderOf(wide.build());

        assertThat(ladder.get("onlineOptimum").isNull()).isTrue();
        assertThat(ladder.at("/absent/onlineOptimum").textValue()).contains("states");
        // The interval misses on one seed in 1,000.
        assertThat(30 * ONE_EDGE_OPTIMUM)
                .isBetween(
                        ladder.at("/correlatedProposals/lower").doubleValue(),
                        ladder.at("/correlatedProposals/upper").doubleValue());
        assertThat(ladder.get("errors")).isEmpty();
    }

    @Test
    void aTypeThatIsAlwaysServedAtOneRewardIsHard() throws IOException {
        Market.Builder pooled = Market.builder("pooled").online("a|b\n", 9);
        IntStream.range(0, 100)
                .forEach(type -> pooled.offline("t" + type, 0.1, 1).edge(type, 0, 1));
        BoundsReport report = report(pooled.build());

        assertThat(parse(report).at("/fixtures/0/hardTypes/0").textValue()).isEqualTo("a|b\n");
        assertThat(report.lines())
                .contains("  hard online types: a|b\\u000A (100.0% of the planned gain, so the market is VWHC)");
    }

    @Test
    void aTwoSidedMarketIsBoundedByBothWaysRound() throws IOException {
        JsonNode ladder = ladderOf(TwoSidedMarket.builder("pairs")
                .left("a", 1, 1)
                .right("b", 1, 1)
                .link("a", "b", 1)
                .build());

        assertBracket(ladder.get("onlineLp"), 1);
        assertBracket(ladder.get("queueBound"), 1);
        assertBracket(ladder.get("guarantee"), GUARANTEE / 2);
        assertThat(ladder.get("onlineOptimum").isNull()).isTrue();
        assertBracket(ladder.at("/reduced/onlineOptimum"), ONE_EDGE_OPTIMUM);
    }

    @Test
    void aGeneralMarketKeepsAQuarterOfTheGuarantee() throws IOException {
        JsonNode ladder = ladderOf(
                GeneralMarket.builder("pool").type("a", 2, 1).link("a", "a", 1).build());

        assertBracket(ladder.get("onlineLp"), 2);
        assertThat(ladder.get("guaranteedShare").doubleValue()).isCloseTo(GUARANTEE / 4, within(1e-12));
        assertBracket(ladder.at("/reduced/onlineLp"), 0.5);
    }

    @Test
    void aMarketThatCanEarnNothingHasBoundsOfZero() throws IOException {
        BoundsReport report =
                report(oneEdge("idle", 1, 0, 1), Market.builder("empty").build());

        assertThat(report.failures()).isEmpty();
        assertThat(parse(report).findValues("upper"))
                .extracting(JsonNode::doubleValue)
                .containsOnly(0.0);
        assertThat(String.join("\n", report.lines())).doesNotContain("NaN");
    }

    @Test
    void aFixtureThatCannotBeCertifiedFailsWithoutStoppingTheOthers() throws IOException {
        BoundsReport report = report(oneEdge("overflow", 1e300, 1e300, 1e300), ONE_EDGE);

        assertThat(report.failures()).startsWith("ERROR  overflow").anyMatch(line -> line.contains("online LP: "));
        assertThat(parse(report).at("/fixtures/0/onlineLp").isNull()).isTrue();
        assertBracket(parse(report).at("/fixtures/1/onlineLp"), 0.5);
    }

    private static void assertBracket(JsonNode bracket, double value) {
        assertThat(bracket.get("lower").doubleValue()).isBetween(value - 1e-6, value + 1e-14);
        assertThat(bracket.get("upper").doubleValue()).isBetween(value - 1e-14, value + 1e-6);
        assertThat(bracket.get("seconds").isNumber()).isTrue();
    }

    private static Market oneEdge(String name, double supply, double demand, double reward) {
        return Market.builder(name)
                .offline("van", supply, 1)
                .online("parcel", demand)
                .edge("van", "parcel", reward)
                .build();
    }

    private static BoundsReport report(MarketModel... fixtures) {
        return BoundsReport.of(List.of(fixtures), unused -> {});
    }

    private static JsonNode parse(BoundsReport report) throws IOException {
        return new ObjectMapper().readTree(report.json());
    }

    private static JsonNode ladderOf(MarketModel fixture) throws IOException {
        return parse(report(fixture)).at("/fixtures/0");
    }
}
