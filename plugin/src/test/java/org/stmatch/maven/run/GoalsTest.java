package org.stmatch.maven.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.apache.maven.plugin.logging.SystemStreamLog;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stmatch.fixtures.BaselineFile;
import org.stmatch.fixtures.FixtureException;
import org.stmatch.fixtures.Fixtures;
import org.stmatch.market.Market;
import org.stmatch.maven.fork.TestForks;
import org.stmatch.maven.task.Roster;
import org.stmatch.verification.Benchmark;
import org.stmatch.verification.internal.Recordings;
import org.stmatch.verification.internal.Settings;

/** The goals with real forks, but without Maven. */
class GoalsTest {
    private static final String SOUND = "com.acme.Faulty$Sound";
    private static final String EXITS = "com.acme.Faulty$Exits";

    @TempDir
    Path project;

    private final StringBuffer log = new StringBuffer();
    private List<String> only = List.of();
    private Map<String, Double> minRatios = Map.of();

    @BeforeEach
    void writeFixtures() {
        writeFixture("first", 1);
        writeFixture("second, with a comma", 2);
    }

    private void writeFixture(String name, double reward) {
        Market market = Market.builder(name)
                .offline("van", 1, 1)
                .online("parcel", 1)
                .edge("van", "parcel", reward)
                .build();
        Fixtures.write(market, project.resolve("markets").resolve(name + ".json"));
    }

    private Setup setup() {
        return new Setup(
                new FixtureChoice(List.of(project.resolve("markets")), false, only),
                new Limits(Benchmark.ONLINE_LP, OptionalDouble.empty(), minRatios, true),
                Settings.defaults(),
                new Replay(List.of("mvn"), Map.of(), Set.of(), false),
                project,
                project,
                new SystemStreamLog() {
                    @Override
                    public void info(CharSequence line) {}

                    @Override
                    public void error(CharSequence line) {
                        log.append(line).append('\n');
                    }
                });
    }

    private Optional<String> run(Goal goal, String... policies) throws Exception {
        try (goal;
                Forks forks = new Forks(TestForks.options(project), line -> {})) {
            return goal.run(new Roster(List.of(policies), List.of(), Optional.empty(), List.of(), List.of()), forks);
        }
    }

    private JsonNode verify(String... policies) throws Exception {
        run(new Verification(setup(), new Verification.Options(Optional.empty(), List.of(), false)), policies);
        return new ObjectMapper()
                .readTree(project.resolve("report.json").toFile())
                .get("results");
    }

    private static List<String> column(JsonNode results, String key) {
        List<String> values = new ArrayList<>();
        results.forEach(result -> values.add(result.get(key).asText()));
        return values;
    }

    private Optional<String> record(String... policies) throws Exception {
        return run(new BaselineRecording(setup(), project.resolve("baseline.json")), policies);
    }

    @Test
    void aLostJvmCostsOnePolicyAndNoOther() throws Exception {
        JsonNode results = verify(EXITS, "com.acme.Shapes$ExpectsAnOrdinaryJvm");

        assertThat(column(results, "verdict")).as("%s", log).containsExactly("ERROR", "ERROR", "PASS", "PASS");
        assertThat(results.get(0).get("message").asText()).contains("exit code 0", "last seen at " + EXITS);
        assertThat(results.get(1).get("message").asText()).isEqualTo("not run, because its JVM was lost on first");
    }

    @Test
    void oneFixtureAloneGivesTheFiguresOfTheWholeRun() throws Exception {
        JsonNode whole = verify(SOUND);
        only = List.of("second", "with a comma");

        assertThat(verify(SOUND)).containsExactly(whole.get(1));
    }

    @Test
    void aFixtureWithoutABoundIsAnErrorBesideTheOthersVerdicts() throws Exception {
        writeFixture("worthless", 0);
        minRatios = Map.of("first", 0.99);

        assertThat(column(verify(SOUND), "verdict")).containsExactly("FAIL", "PASS", "ERROR");
    }

    @Test
    void refusesNamesOfFixturesThatDoNotExist() {
        minRatios = Map.of("frist", 0.5);
        assertThatThrownBy(() -> verify(SOUND))
                .hasMessageContaining("fixtureSettings names \"frist\", which is no fixture; did you mean first?");
        only = List.of("first", "third");
        assertThatThrownBy(() -> verify(SOUND)).hasMessageContaining("stmatch.only names \"third\"");
    }

    @Test
    void refusesAFixtureThatWouldHideAStandardOne() {
        writeFixture("manhattan-taxis", 1);

        assertThatThrownBy(new FixtureChoice(List.of(project.resolve("markets")), true, List.of())::read)
                .hasMessageContaining("two fixtures are named \"manhattan-taxis\"");
    }

    @Test
    void recordingKeepsOtherEntriesAndLeavesOutAPolicyThatBroke() throws Exception {
        only = List.of("first");
        assertThat(record("greedy")).isEmpty();
        only = List.of();

        assertThat(record(EXITS, SOUND)).contains("nothing was recorded for " + EXITS);
        assertThat(Recordings.of(BaselineFile.read(project.resolve("baseline.json")))
                        .entries())
                .extracting(entry -> entry.policy() + " on " + entry.fixture())
                .containsExactly(SOUND + " on first", SOUND + " on second, with a comma", "greedy on first");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "<<<<<<< HEAD", "{\"format\": 99, \"entries\": []}"})
    void recordingLeavesADamagedOrNewerFileAlone(String content) throws IOException {
        Path file = Files.writeString(project.resolve("baseline.json"), content);

        assertThatThrownBy(() -> record(SOUND))
                .isInstanceOf(FixtureException.class)
                .hasMessageContaining("baseline.json");
        assertThat(file).hasContent(content);
    }
}
