package org.stmatch.maven.goal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stmatch.fixtures.Fixtures;
import org.stmatch.logs.PoolReplay;
import org.stmatch.maven.command.Command;
import org.stmatch.maven.report.data.BoundsJson;
import org.stmatch.maven.report.text.BoundsTable;
import org.stmatch.maven.task.CommandPolicy;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.internal.bound.PolicyKind;
import org.stmatch.verification.internal.overview.BoundsCalculator;
import org.stmatch.verification.internal.overview.FixtureBounds;

/** The goals on a log in which everyone waits. Every patience is given, so nothing is drawn. */
class PoolLogGoalsTest {
    private static final String LOG = """
        side,type,arrival,end,outcome,rating
        left,<b>north</b>,0,2,abandoned,1500
        right,<b>north</b>,1,4,abandoned,1620
        """;

    @TempDir
    Path folder;

    private TestProject project;
    private Path replay;

    @BeforeEach
    void fit() throws IOException {
        project = new TestProject(folder);
        project.settings = project.settings.withPrecision(1);
        replay = project.addReplay(LOG);
    }

    @Test
    void theFitListsEveryTypeUnderOfflineWithItsSide() throws IOException {
        JsonNode fit = project.read("fit.json");
        Document page = Jsoup.parse(folder.resolve("fit.html").toFile());

        assertThat(fit.get("offline").findValuesAsText("side")).containsExactly("left", "right");
        assertThat(fit.get("online")).isEmpty();
        assertThat(page.select("figcaption").eachText()).contains("<b>north</b> (right): 1 abandonment");
        assertThat(page.select("th").eachText())
                .contains("Left type", "Right type")
                .doesNotContain("Online type");
        assertThat(page.select("b")).isEmpty();
    }

    @Test
    void itsBoundIsHindsightAlone() throws IOException {
        PoolReplay read = Fixtures.readPoolReplay(replay);
        List<FixtureBounds> bounds =
                List.of(BoundsCalculator.of(Scenario.of(read.rates(), read.log()), List.of(), line -> {}));

        assertThat(new ObjectMapper()
                        .readTree(BoundsJson.of(bounds))
                        .at("/fixtures/0/hindsightOptimum/upper")
                        .doubleValue())
                .isCloseTo(0.25, within(1e-9));
        assertThat(BoundsTable.lines(bounds).get(0)).contains("two-sided", "a log of 2 rows");
    }

    @Test
    void aMatchingPolicyIsToldWhatItLacks() {
        assertThatThrownBy(() -> project.verify("greedy"))
                .hasMessageContainingAll(
                        "nothing to check: greedy is a MatchingPolicy, and cannot play trips-replay",
                        "that needs a PoolPolicy");
    }

    @Test
    void aProgramIsSentTheAttributesAndItsServiceStandsBesideTheLogs() throws Exception {
        Files.writeString(
                replay, Files.readString(replay).replace("trips.csv\"", "trips.csv\", \"attributes\": [\"rating\"]"));
        Files.writeString(folder.resolve("lobby.sh"), """
        while read event; do case "$event" in
          *hello*) echo '{"kind": "pool"}';;
          *'"attributes":{"rating":"1620"}'*) echo '{"matches": [[0, 1]]}';;
          *) echo {};;
        esac; done
        """);
        project.program = Optional.of(
                new CommandPolicy(new Command(List.of("sh", "lobby.sh"), Duration.ofMinutes(1)), PolicyKind.POOL));
        project.kinds = Map.of(Command.POLICY, PolicyKind.POOL);

        JsonNode result = project.verify(Command.POLICY).at("/results/0");

        assertThat(result.at("/ratio/estimate").doubleValue()).isCloseTo(1, within(1e-9));
        assertThat(result.at("/service/1/logged/meanWait").doubleValue()).isEqualTo(3);
        assertThat(folder.resolve("summary.md")).content().contains("100.0% (log 0.0%)");

        assertThat(Jsoup.parse(folder.resolve("index.html").toFile()).text())
                .contains("Beside the matcher that made the log", "log 0.0%");
    }

    @Test
    void aWarningOfTheFitIsInEveryReportOfVerify() throws Exception {
        Files.writeString(folder.resolve("trips.csv"), LOG + "left,<b>north</b>,3,,,\n");
        project.kinds = Map.of("pool-greedy", PolicyKind.POOL);

        project.verify("pool-greedy");

        assertThat(Stream.of("report.json", "summary.md", "index.html", "TEST-stmatch.xml")
                        .map(folder::resolve))
                .allSatisfy(report -> assertThat(report).content().contains("has no outcome"));
    }
}
