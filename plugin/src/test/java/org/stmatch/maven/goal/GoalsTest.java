package org.stmatch.maven.goal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stmatch.fixtures.BaselineFile;
import org.stmatch.fixtures.StandardFixtures;
import org.stmatch.fixtures.internal.text.FileProblemsException;
import org.stmatch.market.GeneralMarket;
import org.stmatch.market.Market;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.internal.baseline.BaselineEntries;
import org.stmatch.verification.internal.bound.PolicyKind;
import org.stmatch.verification.internal.model.GateSettings;

/** The goals with real forks, but without Maven. */
class GoalsTest {
    private static final GeneralMarket PLAYERS =
            GeneralMarket.builder("players").type("a", 2, 1).link("a", "a", 1).build();

    @Test
    void eachKindOfPolicyPlaysWhatItCanAndIsToldOfTheRest(@TempDir Path own) throws Exception {
        TestProject mixed = new TestProject(own);
        mixed.add(PLAYERS);
        mixed.add(Market.builder("vans")
                .offline("van", 1, 1)
                .online("parcel", 1)
                .edge(0, 0, 1)
                .build());
        mixed.kinds = Map.of("pool-greedy", PolicyKind.POOL);
        mixed.settings = GateSettings.defaults().withPrecision(1).withMaxArrivals(2_000_000);
        mixed.referenceRatios = true;
        JsonNode report = mixed.verify("pool-greedy", "greedy");

        assertThat(report.get("verdict").asText()).isEqualTo("PASS");
        assertThat(report.get("results")
                        .valueStream()
                        .map(result -> result.get("policy").asText() + " "
                                + result.get("fixture").asText()))
                .containsExactly("pool-greedy players", "greedy players", "greedy vans");
        assertThat(report.at("/results/0/bound").doubleValue()).isCloseTo(0.8, within(1e-6));
        assertThat(report.at("/notices/0").asText()).contains("pool-greedy is a PoolPolicy, and cannot play vans");
        assertThat(report.at("/fixtures/0/references").findValuesAsText("policy"))
                .contains("greedy", "static-priorities");

        assertThat(mixed.record("pool-greedy")).isEmpty();
        mixed.useBaseline = true;
        assertThat(mixed.verify("pool-greedy").at("/results/0/change/upper").doubleValue())
                .isZero();

        mixed.only = List.of("vans");
        assertThatThrownBy(() -> mixed.verify("pool-greedy"))
                .hasMessageStartingWith("nothing to check: pool-greedy is a PoolPolicy");
    }

    @Test
    void eachKindOfPolicyHasItsOwnSuiteUnlessOneIsNamed() {
        Function<List<String>, FixtureChoice> choice = suites -> new FixtureChoice(List.of(), true, suites, List.of());

        assertThat(choice.apply(List.of()).standardFor(List.of(PolicyKind.MATCHING)))
                .map(Scenario::model)
                .isEqualTo(StandardFixtures.all());
        assertThat(choice.apply(List.of()).standardFor(List.of(PolicyKind.POOL)))
                .map(Scenario::model)
                .isEqualTo(StandardFixtures.suite("pools"));
        assertThat(choice.apply(List.of("pools")).standardFor(List.of(PolicyKind.MATCHING)))
                .map(Scenario::model)
                .isEqualTo(StandardFixtures.suite("pools"));
        assertThatThrownBy(() -> choice.apply(List.of("pool")).standardFor(List.of()))
                .hasMessageContaining("there is no suite \"pool\"; use one of backlogs, pools, ");
    }

    private static final String SOUND = "com.acme.Faulty$Sound";
    private static final String EXITS = "com.acme.Faulty$Exits";

    private TestProject project;

    @BeforeEach
    void writeFixtures(@TempDir Path folder) {
        project = new TestProject(folder);
        project.settings = project.settings.withPrecision(1).withMaxArrivals(20_000_000);
        writeFixture("first", 1);
        writeFixture("second, with a comma", 2);
    }

    private void writeFixture(String name, double reward) {
        Market market = Market.builder(name)
                .offline("van", 1, 1)
                .online("parcel", 1)
                .edge("van", "parcel", reward)
                .build();
        project.add(market);
    }

    private JsonNode verify(String... policies) throws Exception {
        return project.verify(policies).get("results");
    }

    private static List<String> column(JsonNode results, String key) {
        List<String> values = new ArrayList<>();
        results.forEach(result -> values.add(result.get(key).asText()));
        return values;
    }

    @Test
    void aLostJvmCostsOnePolicyAndNoOther() throws Exception {
        JsonNode results = verify(EXITS, "com.acme.Shapes$ExpectsAnOrdinaryJvm");

        assertThat(column(results, "verdict")).as("%s", project.log).containsExactly("ERROR", "ERROR", "PASS", "PASS");
        assertThat(results.get(0).get("message").asText()).contains("exit code 0", "last seen at " + EXITS);
        assertThat(results.get(1).get("message").asText()).isEqualTo("not run, because its JVM was lost on first");
    }

    @Test
    void oneFixtureAloneGivesTheFiguresOfTheWholeRun() throws Exception {
        JsonNode whole = verify(SOUND);
        project.only = List.of("second", "with a comma");

        assertThat(verify(SOUND)).containsExactly(whole.get(1));
    }

    @Test
    void aFixtureWithoutABoundIsAnErrorBesideTheOthersVerdicts() throws Exception {
        writeFixture("worthless", 0);
        project.minRatios = Map.of("first", 0.99);

        assertThat(column(verify(SOUND), "verdict")).containsExactly("FAIL", "PASS", "ERROR");
    }

    @Test
    void refusesNamesOfFixturesThatDoNotExist() {
        project.minRatios = Map.of("frist", 0.5);
        assertThatThrownBy(() -> verify(SOUND))
                .hasMessageContaining("fixtureSettings names \"frist\", which is no fixture; did you mean first?");
        project.only = List.of("first", "third");
        assertThatThrownBy(() -> verify(SOUND)).hasMessageContaining("stmatch.only names \"third\"");
    }

    @Test
    void refusesAFixtureThatWouldHideAStandardOne() {
        writeFixture("manhattan-taxis", 1);

        FixtureChoice choice = new FixtureChoice(List.of(project.markets()), true, List.of(), List.of());
        assertThatThrownBy(() -> choice.withStandard(choice.readOwn(), List.of(PolicyKind.MATCHING)))
                .hasMessageContaining("two fixtures are named \"manhattan-taxis\"");
    }

    @Test
    void recordingKeepsOtherEntriesAndLeavesOutAPolicyThatBroke() throws Exception {
        project.only = List.of("first");
        assertThat(project.record("greedy")).isEmpty();
        project.only = List.of();

        assertThat(project.record(EXITS, SOUND)).contains("nothing was recorded for " + EXITS);
        assertThat(BaselineEntries.of(BaselineFile.read(project.baseline())).entries())
                .extracting(entry -> entry.policy() + " on " + entry.fixture())
                .containsExactly(SOUND + " on first", SOUND + " on second, with a comma", "greedy on first");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "<<<<<<< HEAD", "{\"format\": 99, \"entries\": []}"})
    void recordingLeavesADamagedOrNewerFileAlone(String content) throws IOException {
        Path file = Files.writeString(project.baseline(), content);

        assertThatThrownBy(() -> project.record(SOUND))
                .isInstanceOf(FileProblemsException.class)
                .hasMessageContaining("baseline.json");
        assertThat(file).hasContent(content);
    }

    /** The probe alone takes 14 seconds, so on any machine the time runs out. */
    @Test
    void aSlowPolicyIsInconclusiveAtTheTimeoutAndItsReplayGivesTheSameFigures() throws Exception {
        project.only = List.of("first");
        project.settings = project.settings.withTimeout(Duration.ofSeconds(2));
        JsonNode late = verify("com.acme.Slow").get(0);
        Matcher steps = Pattern.compile("-Dstmatch.stopAfterSteps=(\\d+)")
                .matcher(late.get("replay").asText());

        assertThat(late.get("verdict").asText()).isEqualTo("INCONCLUSIVE");
        assertThat(late.get("message").asText()).contains("the time ran out; timeout=");
        assertThat(steps.find()).isTrue();
        project.settings = project.settings.withStopAfterSteps(Long.parseLong(steps.group(1)));
        JsonNode again = verify("com.acme.Slow").get(0);
        assertThat(List.of("ratio", "decisions", "horizon", "arrivals"))
                .allSatisfy(key -> assertThat(again.get(key)).isEqualTo(late.get(key)));
    }

    @Test
    void aWholeRunWarnsOfEntriesWhosePolicyOrFixtureHasGone() throws Exception {
        project.record("greedy", SOUND);
        Files.delete(project.markets().resolve("first.json"));
        project.useBaseline = true;

        assertThat(project.verify("greedy").at("/notices/0").asText())
                .contains("the policy " + SOUND, "the fixture first", "record it again");
        project.only = List.of("second", "with a comma");
        assertThat(project.verify("greedy").get("notices")).isEmpty();
    }

    @Test
    void recordingWarnsOfAPolicyThatCannotBeReplayed() throws Exception {
        project.only = List.of("first");
        project.record("com.acme.Faulty$UsesItsOwnRandomness");

        assertThat(project.log).contains("UsesItsOwnRandomness on first: a run cannot be replayed");
    }

    @Test
    void theRivalIsNotComparedWithItself() throws Exception {
        project.only = List.of("first");
        project.compareWith = Optional.of("greedy");

        assertThat(verify("greedy", SOUND))
                .extracting(result -> result.get("lead").isNull())
                .containsExactly(true, false);
    }
}
