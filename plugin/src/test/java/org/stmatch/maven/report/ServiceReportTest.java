package org.stmatch.maven.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.stmatch.market.GeneralMarket;
import org.stmatch.market.Market;
import org.stmatch.market.MarketModel;
import org.stmatch.maven.report.data.BoundsJson;
import org.stmatch.maven.report.data.JsonReportTest;
import org.stmatch.maven.report.text.BoundsTable;
import org.stmatch.maven.report.text.ConsoleReport;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.overview.BoundsCalculator;
import org.stmatch.verification.internal.overview.FixtureBounds;
import org.stmatch.verification.internal.targets.TargetChoice;
import org.stmatch.verification.internal.targets.TargetSpec;
import org.stmatch.verification.internal.targets.TypeTarget;

/** The figures on service in each format. UsersTextTest has the same with awkward names. */
class ServiceReportTest {

    private static VerifyReport report(Verdict verdict) {
        return Results.with(Results.measured(
                        "com.acme.Desk",
                        "support",
                        verdict,
                        "why",
                        0.9,
                        Optional.of(Results.around(0)),
                        Results.diagnosis("zone ", 1),
                        Results.service("support", verdict)))
                .baseline("baseline.json")
                .build();
    }

    @Test
    void theConsoleAndTheSummaryPrintEachTargetBesideItsFigureAndTheScope() {
        String[] lines = {
            "PASS     support  support: 60% are served (59% to 61%); at least 80% is required",
            "support: 95% wait at most 19 minutes (18.9 to 19.1); at most 5 minutes is required",
            "On support, it could have missed a loss in service of up to 31% for support, and of up to 1.4% for"
        };

        assertThat(String.join("\n", ConsoleReport.table(report(Verdict.PASS))))
                .contains(lines)
                .contains("1900 minutes");
        assertThat(MarkdownReportTest.rendered(report(Verdict.PASS))
                        .expectFirst("pre")
                        .wholeText())
                .contains(lines);
    }

    @Test
    void thePageDrawsTheShareAndTheWaitsBeforeAndAfterWithTheTargets() {
        Document page = HtmlReportTest.parse(report(Verdict.FAIL));

        assertThat(page.select(".stacked .meter i").eachAttr("style"))
                .containsExactly("width:60.00%", "width:90.00%", "left:80.00%");
        assertThat(page.select(".worse").text()).isEqualTo("worse off worse off");
        assertThat(page.select(".waits figcaption").text()).isEqualTo("support: wait in minutes");
        // The plot is 20 minutes wide and 1,000 units high, with 0% at the bottom.
        assertThat(page.select(".waits path.seen").attr("d")).endsWith("L950.0,50.0L990.0,10.0");
        assertThat(page.select(".waits path.model").attr("d")).endsWith("L475.0,50.0L495.0,10.0");
        assertThat(page.select(".waits path.dot.fail").attr("d")).isEqualTo("M250.0,50.0V50.0");
    }

    @Test
    void everyFormatHasTheMeasures() throws IOException {
        String line = "support  support  31 (30.9 to 31.1)  19 (was 9.5)     +25.00% (+24.80% to +25.20%)";
        VerifyReport report = report(Verdict.FAIL);

        assertThat(String.join("\n", ConsoleReport.table(report))).contains(line);
        assertThat(MarkdownReportTest.rendered(report).wholeText()).contains(line);
        assertThat(HtmlReportTest.parse(report).select(".stacked").last().text())
                .startsWith("support")
                .contains("worse off 31 30.9 to 31.1 19 was 9.5 +25.00%");
        assertThat(JsonReportTest.parse(report).at("/results/0/measures/0").toString())
                .startsWith("{\"name\":\"support\",\"mean\":{\"estimate\":31.0,")
                .contains("\"0.95\":19.0", "\"lateChange\":{\"estimate\":0.25,");
    }

    @Test
    void theJsonHasEachTypeAndEachTarget() throws IOException {
        JsonNode result = JsonReportTest.parse(report(Verdict.FAIL)).at("/results/0");

        assertThat(result.at("/service/0").fieldNames())
                .toIterable()
                .containsExactly(
                        "type", "side", "served", "meanWait", "waitQuantiles", "servedChange", "lateChange", "logged");
        assertThat(result.at("/service/0/waitQuantiles").toString())
                .isEqualTo("{\"0.5\":10.0,\"0.95\":19.0,\"0.99\":19.8}");
        assertThat(result.at("/service/0/lateChange/estimate").doubleValue()).isEqualTo(0.4);
        assertThat(result.at("/targets/0/quantile").isNull()).isTrue();
        assertThat(result.at("/targets/1").toString())
                .startsWith(
                        "{\"type\":\"support\",\"side\":\"left\",\"figure\":\"wait\",\"quantile\":0.95,\"atMost\":5.0,"
                                + "\"verdict\":\"FAIL\",\"value\":{\"estimate\":19.0,");
    }

    /** The LP gives express orders x ≤ 1 − x − 0.2 if parcels take 0.2, and x ≤ 1 − x if they take none. */
    @Test
    void boundsShowWhatTargetsCostAndWhichCannotBeMet() throws IOException {
        Market depot = Market.builder("depot")
                .offline("van", 1, 1)
                .online("express", 1)
                .online("parcel", 1)
                .edge(0, 0, 2)
                .edge(0, 1, 0)
                .build();
        List<FixtureBounds> met = boundsWithFloor(depot, "parcel", 0.2);
        JsonNode unmet = json(boundsWithFloor(depot, "express", 0.8));

        assertThat(BoundsTable.lines(met)).contains("  the targets cost 20.0% of the online LP");
        assertThat(json(met).at("/withTargets/upper").doubleValue()).isCloseTo(0.8, within(1e-5));
        assertThat(unmet.get("withTargets").isNull()).isTrue();
        assertThat(unmet.at("/errors/0").textValue()).contains("express: at least 80% must be served, but at most 50");
    }

    @Test
    void whereEveryoneWaitsTheBoundUnderTargetsIsTheDirectOne() throws IOException {
        GeneralMarket club =
                GeneralMarket.builder("club").type("a", 1, 1).link("a", "a", 1).build();

        JsonNode bounds = json(boundsWithFloor(club, "a", 0.1));

        assertThat(bounds.at("/withTargets/upper").doubleValue()).isCloseTo(1.0 / 3, within(1e-5));
        assertThat(bounds.at("/pool/withTargets")).isEqualTo(bounds.get("withTargets"));
    }

    private static List<FixtureBounds> boundsWithFloor(MarketModel model, String type, double share) {
        TargetSpec floor = new TargetSpec(
                Optional.empty(), Optional.of(type), Optional.empty(), "served", Optional.empty(), true, share);
        List<TypeTarget> targets = new TargetChoice(List.of(Scenario.of(model)), List.of())
                .resolve(List.of(floor))
                .get(model.name());
        return List.of(BoundsCalculator.of(Scenario.of(model), targets, line -> {}));
    }

    private static JsonNode json(List<FixtureBounds> bounds) throws IOException {
        return new ObjectMapper().readTree(BoundsJson.of(bounds)).at("/fixtures/0");
    }
}
