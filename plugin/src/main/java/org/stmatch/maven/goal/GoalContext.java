package org.stmatch.maven.goal;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.plugin.logging.Log;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.internal.bound.PolicyKind;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.suite.RequiredRatios;

/**
 * What the goals that run policies have in common.
 *
 * @param allNamesExist false if the command line replaced the fixtures that fixtureSettings was written for
 * @param basedir what paths in messages and commands are relative to
 * @param reports the folder for the goal's files
 */
public record GoalContext(
        FixtureChoice fixtures,
        RequiredRatios required,
        boolean allNamesExist,
        GateSettings settings,
        RerunCommands rerun,
        Path basedir,
        Path reports,
        Log log) {
    /** The folder for a hunt's finds, inside the reports folder. */
    static final String COUNTEREXAMPLES = "counterexamples";

    /** Returns whether the run checks all that the project has, and not a part that was picked for this once. */
    boolean isWholeRun() {
        return allNamesExist
                && fixtures.only().isEmpty()
                && Stream.of("policies", "samplers", "excludes").noneMatch(rerun.given()::containsKey);
    }

    /** Returns the fixtures for these kinds of policy. Each that has its own minRatio must be among them. */
    Suite suiteFor(List<Scenario> own, Collection<PolicyKind> kinds) {
        Suite suite = fixtures.withStandard(own, kinds);
        // A run of some policies need not have the suites of the others.
        Set<String> ofOthers =
                fixtures
                        .standardFor(rerun.given().containsKey("policies") ? List.of(PolicyKind.BOTH) : List.of())
                        .stream()
                        .map(Scenario::name)
                        .collect(Collectors.toSet());
        if (allNamesExist) {
            required.byFixture().keySet().stream()
                    .filter(name -> !ofOthers.contains(name))
                    .forEach(name -> suite.requireFixture("fixtureSettings", name));
        }
        return suite;
    }

    /** Returns a path as a user would type it for this module. */
    String typed(Path path) {
        return (path.startsWith(basedir) ? basedir.relativize(path) : path).toString();
    }
}
