package org.stmatch.maven.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.stmatch.market.GeneralMarket;
import org.stmatch.market.Market;
import org.stmatch.market.MarketModel;
import org.stmatch.market.TwoSidedMarket;
import org.stmatch.maven.report.data.BoundsJson;
import org.stmatch.maven.report.text.BoundsTable;
import org.stmatch.verification.internal.overview.BoundsCalculator;
import org.stmatch.verification.internal.overview.FixtureBounds;

class BoundsReportTest {
    private static final double GUARANTEE = 1 - 1 / Math.E;

    /** The chance that the queue holds n is proportional to 1/(n + 1)!, and it is best never to decline. */
    private static final double ONE_EDGE_OPTIMUM = 1 - 1 / (Math.E - 1);

    private static final Market ONE_EDGE = oneEdge("one-edge", 1, 1, 1);
    private static final List<FixtureBounds> ONE_EDGE_REPORT = report(ONE_EDGE);

    @Test
    void oneEdgeHasItsClosedFormOnEveryRung() throws IOException {
        JsonNode bounds = parse(ONE_EDGE_REPORT).at("/fixtures/0");

        assertBracket(bounds.get("offlineLp"), 1 - 1 / Math.E);
        assertBracket(bounds.get("onlineLp"), 0.5);
        assertBracket(bounds.get("onlineOptimum"), ONE_EDGE_OPTIMUM);
        assertBracket(bounds.get("correlatedProposals"), ONE_EDGE_OPTIMUM);
        assertBracket(bounds.get("independentChains"), 1 - 1 / Math.sqrt(Math.E));
        assertBracket(bounds.get("guarantee"), GUARANTEE / 2);
        assertThat(bounds.at("/queueBound/upper").doubleValue()).isBetween(ONE_EDGE_OPTIMUM, 0.45);
        assertThat(bounds.at("/hindsightOptimum/lower").doubleValue()).isGreaterThan(ONE_EDGE_OPTIMUM - 1e-6);
        assertThat(bounds.at("/hindsightOptimum/upper").doubleValue()).isLessThan(0.5);
        assertThat(bounds.at("/penalisedHindsight/upper").doubleValue()).isBetween(ONE_EDGE_OPTIMUM, 0.425);
        assertThat(bounds.get("absent")).isEmpty();
    }

    @Test
    void thePrintedBracketIsRoundedOutward() {
        assertThat(BoundsTable.lines(ONE_EDGE_REPORT))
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

        JsonNode bounds = boundsOf(wide.build());

        assertThat(bounds.get("onlineOptimum").isNull()).isTrue();
        assertThat(bounds.at("/absent/onlineOptimum").textValue()).contains("states");
        // The interval misses on one seed in 1,000.
        assertThat(30 * ONE_EDGE_OPTIMUM)
                .isBetween(
                        bounds.at("/correlatedProposals/lower").doubleValue(),
                        bounds.at("/correlatedProposals/upper").doubleValue());
        assertThat(bounds.get("errors")).isEmpty();
    }

    @Test
    void aTypeThatIsAlwaysServedAtOneRewardIsHard() throws IOException {
        Market.Builder pooled = Market.builder("pooled").online("a|b\n", 9);
        IntStream.range(0, 100)
                .forEach(type -> pooled.offline("t" + type, 0.1, 1).edge(type, 0, 1));
        List<FixtureBounds> report = report(pooled.build());

        assertThat(parse(report).at("/fixtures/0/hardTypes/0").textValue()).isEqualTo("a|b\n");
        assertThat(BoundsTable.lines(report))
                .contains("  hard online types: a|b\\u000A (100.0% of the planned gain, so the market is VWHC)");
    }

    @Test
    void aTwoSidedMarketIsBoundedByBothWaysRound() throws IOException {
        JsonNode bounds = boundsOf(TwoSidedMarket.builder("pairs")
                .left("a", 1, 1)
                .right("b", 1, 1)
                .link("a", "b", 1)
                .build());

        assertBracket(bounds.get("onlineLp"), 1);
        assertBracket(bounds.get("queueBound"), 1);
        assertBracket(bounds.get("guarantee"), GUARANTEE / 2);
        assertThat(bounds.get("onlineOptimum").isNull()).isTrue();
        assertBracket(bounds.at("/reduced/onlineOptimum"), ONE_EDGE_OPTIMUM);
    }

    @Test
    void aGeneralMarketKeepsAQuarterOfTheGuarantee() throws IOException {
        JsonNode bounds = boundsOf(
                GeneralMarket.builder("pool").type("a", 2, 1).link("a", "a", 1).build());

        assertBracket(bounds.get("onlineLp"), 2);
        assertThat(bounds.get("guaranteedShare").doubleValue()).isCloseTo(GUARANTEE / 4, within(1e-12));
        assertBracket(bounds.at("/reduced/onlineLp"), 0.5);
    }

    @Test
    void aMarketThatCanEarnNothingHasBoundsOfZero() throws IOException {
        List<FixtureBounds> report =
                report(oneEdge("idle", 1, 0, 1), Market.builder("empty").build());

        assertThat(BoundsTable.failures(report)).isEmpty();
        assertThat(parse(report).findValues("upper"))
                .extracting(JsonNode::doubleValue)
                .containsOnly(0.0);
        assertThat(String.join("\n", BoundsTable.lines(report))).doesNotContain("NaN");
    }

    @Test
    void aFixtureThatCannotBeCertifiedFailsWithoutStoppingTheOthers() throws IOException {
        List<FixtureBounds> report = report(oneEdge("overflow", 1e300, 1e300, 1e300), ONE_EDGE);

        assertThat(BoundsTable.failures(report))
                .startsWith("ERROR  overflow")
                .anyMatch(line -> line.contains("online LP: "));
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

    private static List<FixtureBounds> report(MarketModel... fixtures) {
        return Stream.of(fixtures)
                .map(fixture -> BoundsCalculator.of(fixture, unused -> {}))
                .toList();
    }

    private static JsonNode parse(List<FixtureBounds> report) throws IOException {
        return new ObjectMapper().readTree(BoundsJson.of(report));
    }

    private static JsonNode boundsOf(MarketModel fixture) throws IOException {
        return parse(report(fixture)).at("/fixtures/0");
    }

    @Test
    void manyFixturesGetOneTable() {
        List<String> lines = BoundsTable.lines(Collections.nCopies(4, ONE_EDGE_REPORT.get(0)));

        assertThat(lines)
                .filteredOn(line -> line.matches(" +one-edge +0.5 +1.264 .* 0.836 +0.836"))
                .hasSize(4);
        assertThat(lines).noneMatch(line -> line.startsWith("Fixture "));
    }
}
