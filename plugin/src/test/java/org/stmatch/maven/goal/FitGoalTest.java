package org.stmatch.maven.goal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.maven.plugin.logging.SystemStreamLog;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stmatch.fixtures.Fixtures;
import org.stmatch.fixtures.internal.log.LogSettings;
import org.stmatch.logs.ReplayMarket;
import org.stmatch.market.MarketModel;
import org.stmatch.maven.report.data.BoundsJson;
import org.stmatch.maven.report.text.BoundsTable;
import org.stmatch.verification.internal.overview.BoundsCalculator;
import org.stmatch.verification.internal.overview.FixtureBounds;

class FitGoalTest {
    private static final String LOG = """
            side,type,arrival,end,outcome
            offline,<b>van</b>,13/06/2024 09:00,13/06/2024 09:30,abandoned
            offline,<b>van</b>,13/06/2024 10:00,13/06/2024 10:15,matched
            online,parcel,13/06/2024 10:15,,
            online,parcel,13/06/2024 11:00,,
            """;

    @TempDir
    Path project;

    private void fit(String text, boolean overwrite) throws IOException {
        Path log = Files.writeString(project.resolve("trips.csv"), text);
        FitGoal.Inputs inputs =
                new FitGoal.Inputs(log, Optional.empty(), LogSettings.NONE, Optional.empty(), OptionalDouble.empty());
        new FitGoal(
                        inputs,
                        project.resolve("fixtures"),
                        overwrite,
                        project,
                        project.resolve("reports"),
                        new SystemStreamLog() {
                            @Override
                            public void info(CharSequence line) {}

                            @Override
                            public void warn(CharSequence line) {}
                        })
                .run();
    }

    @Test
    void writesTwoFixturesAndTwoReports() throws IOException {
        fit(LOG, false);
        JsonNode json =
                new ObjectMapper().readTree(project.resolve("reports/fit.json").toFile());
        Document page = Jsoup.parse(project.resolve("reports/fit.html").toFile());

        assertThat(Fixtures.readAll(List.of(project.resolve("fixtures"))))
                .extracting(MarketModel::name)
                .containsExactly("trips-replay", "trips");
        assertThat(project.resolve("fixtures/trips.json")).content().contains("\"format\": 1");
        assertThat(project.resolve("fixtures/trips-replay.json"))
                .content()
                .contains(
                        "\"log\": {\"file\": \"../trips.csv\", \"timeUnit\": \"hour\", \"dateOrder\": \"day-first\"}");
        assertThat(Stream.of(
                                "/format",
                                "/span",
                                "/offline/0/count",
                                "/offline/0/abandonments",
                                "/offline/0/timeWaited",
                                "/offline/0/arrivalRate/estimate",
                                "/online/0/count")
                        .map(key -> json.at(key).doubleValue()))
                .containsExactly(1.0, 2.0, 2.0, 1.0, 0.75, 1.0, 2.0);
        assertThat(json.at("/offline/0/departureRate/upper").doubleValue()).isCloseTo(5.571643 / 0.75, within(1e-5));
        assertThat(json.at("/warnings/0").asText()).startsWith("thin types");
        assertThat(page.select("b, script")).isEmpty();
        assertThat(page.select("figcaption").eachText()).hasSize(3).contains("<b>van</b>: 1 abandonment");
        assertThat(page.select("path").eachAttr("d")).allMatch(path -> path.matches("[MLHVZ\\d.,]+"));
    }

    @Test
    void neverOverwritesUnaskedAndWritesNothingForABadLog() throws IOException {
        assertThatThrownBy(() -> fit(LOG.replace("abandoned", "matched"), false))
                .hasMessageContainingAll("trips.csv", "set meanPatience, in hours");
        assertThat(project.resolve("fixtures")).doesNotExist();
        fit(LOG, false);
        Files.delete(project.resolve("fixtures/trips.json"));
        Path edited = Files.writeString(project.resolve("fixtures/trips-replay.json"), "mine");

        assertThatThrownBy(() -> fit(LOG, false))
                .hasMessageContainingAll("trips-replay.json exists", "stmatch.overwrite");
        assertThat(edited).hasContent("mine");
        assertThat(project.resolve("fixtures/trips.json")).doesNotExist();
        fit(LOG, true);
        assertThat(Fixtures.read(edited)).isInstanceOf(ReplayMarket.class);
    }

    @Test
    void aRefusalOfTheLogHasItsReasonAsTheMessage() {
        assertThatThrownBy(() -> fit(LOG.replace("abandoned", "lost it"), false))
                .hasMessageContainingAll("trips.csv, line 2, outcome", "abandoned");
    }

    @Test
    void boundsOnAReplayAreHindsightAlone() throws IOException {
        fit(LOG, false);
        List<FixtureBounds> bounds =
                List.of(BoundsCalculator.of(Fixtures.read(project.resolve("fixtures/trips-replay.json")), line -> {}));
        JsonNode json = new ObjectMapper().readTree(BoundsJson.of(bounds)).at("/fixtures/0");

        assertThat(json.at("/hindsightOptimum/estimate").doubleValue()).isCloseTo(0.5, within(1e-9));
        assertThat(json.get("onlineLp").isNull()).isTrue();
        assertThat(json.at("/logged/gain/lower").doubleValue()).isEqualTo(0.5);
        assertThat(BoundsTable.failures(bounds)).isEmpty();
        assertThat(String.join("\n", BoundsTable.lines(bounds)))
                .contains("a log of 4 rows", "not on a log", "the logged matcher made 1 match");
    }

    @Test
    void aRawTableGetsAQueryWhoseTypeIsNoIdAndThatQuotesNoOtherCell() {
        String rows = IntStream.range(0, 40)
                .mapToObj(row -> "s" + row + ",Secret,van,2024-06-14 11:" + (10 + row) + "\n")
                .collect(Collectors.joining());

        assertThatThrownBy(() -> fit("shift,name,\"the \"\"kind\"\"\",began\n" + rows, false))
                .hasMessageContainingAll("\"the \"\"kind\"\"\" AS type", "\"began\" AS arrival", "UNION ALL")
                .hasMessageNotContaining("Secret");
    }
}
