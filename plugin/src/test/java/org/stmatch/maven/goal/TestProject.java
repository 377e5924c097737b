package org.stmatch.maven.goal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.apache.maven.plugin.logging.SystemStreamLog;
import org.stmatch.fixtures.Fixtures;
import org.stmatch.fixtures.internal.log.LogSettings;
import org.stmatch.market.MarketModel;
import org.stmatch.maven.fork.TestForks;
import org.stmatch.maven.task.CheckSampler;
import org.stmatch.maven.task.CommandPolicy;
import org.stmatch.maven.task.DiscoveredClasses;
import org.stmatch.verification.Benchmark;
import org.stmatch.verification.SamplerProperty;
import org.stmatch.verification.internal.bound.PolicyKind;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.suite.RequiredRatios;

/** Runs the goals in a folder with real forks, but without Maven. Its fields stand for the parameters. */
final class TestProject {
    final StringBuffer log = new StringBuffer();
    List<String> only = List.of();
    List<String> samplers = List.of();
    Map<String, Double> minRatios = Map.of();
    Benchmark benchmark = Benchmark.ONLINE_LP;
    GateSettings settings = GateSettings.defaults();
    Optional<String> compareWith = Optional.empty();
    Map<String, PolicyKind> kinds = Map.of();

    Optional<CommandPolicy> program = Optional.empty();
    boolean useBaseline;
    boolean referenceRatios;

    private final Path folder;

    TestProject(Path folder) {
        this.folder = folder;
    }

    void add(MarketModel market) {
        Fixtures.write(market, markets().resolve(market.name() + ".json"));
    }

    /** Runs fit on a log, and returns the replay fixture, which is the only one kept. */
    Path addReplay(String rows) throws IOException {
        Path file = Files.writeString(folder.resolve("trips.csv"), rows);
        FitGoal.Inputs inputs =
                new FitGoal.Inputs(file, Optional.empty(), LogSettings.NONE, Optional.empty(), OptionalDouble.empty());
        new FitGoal(inputs, markets(), false, folder, folder, context().log()).run();
        Files.delete(markets().resolve("trips.json"));
        return markets().resolve("trips-replay.json");
    }

    Path markets() {
        return folder.resolve("markets");
    }

    Path baseline() {
        return folder.resolve("baseline.json");
    }

    /** Runs verify, and returns report.json. */
    JsonNode verify(String... policies) throws Exception {
        VerifyGoal.Options options = new VerifyGoal.Options(
                TargetList.NONE,
                Optional.of(baseline()).filter(file -> useBaseline),
                new CheckSampler.Options(List.of(SamplerProperty.PREFIX), 20_000, 2000, 1e-12),
                referenceRatios);
        run(new VerifyGoal(context(), options), policies);
        return read("report.json");
    }

    /** Runs baseline, and returns why the build would fail. */
    Optional<String> record(String... policies) throws Exception {
        return run(new BaselineGoal(context(), baseline()), policies);
    }

    /** Reads a report, and holds it to its schema. */
    JsonNode read(String report) throws IOException {
        JsonNode json = new ObjectMapper().readTree(folder.resolve(report).toFile());
        assertThat(ReportSchemas.faultsOf(report, json)).isEmpty();
        return json;
    }

    private GoalContext context() {
        return new GoalContext(
                new FixtureChoice(List.of(markets()), false, List.of(), only),
                new RequiredRatios(benchmark, OptionalDouble.empty(), minRatios),
                true,
                settings,
                new RerunCommands(List.of("mvn"), Map.of(), Set.of(), Set.of(), false),
                folder,
                folder,
                new SystemStreamLog() {
                    @Override
                    public void info(CharSequence line) {}

                    @Override
                    public void warn(CharSequence line) {
                        error(line);
                    }

                    @Override
                    public void error(CharSequence line) {
                        log.append(line).append('\n');
                    }
                });
    }

    private Optional<String> run(Goal goal, String... policies) throws Exception {
        try (goal;
                Forks forks = new Forks(TestForks.options(folder), line -> {})) {
            return goal.run(
                    new DiscoveredClasses(
                            List.of(policies), kinds, samplers, compareWith, program, List.of(), List.of()),
                    forks);
        }
    }
}
