package org.stmatch.maven.goal;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.maven.plugin.logging.Log;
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
        ReplayCommands replay,
        Path basedir,
        Path reports,
        Log log) {
    /** The folder for a hunt's finds, inside the reports folder. */
    static final String COUNTEREXAMPLES = "counterexamples";

    /** Returns whether the run checks all that the project has, and not a part that was picked for this once. */
    boolean isWholeRun() {
        return allNamesExist
                && fixtures.only().isEmpty()
                && Stream.of("policies", "samplers", "excludes").noneMatch(replay.given()::containsKey);
    }

    /** Reads the fixtures, and checks that those with a minRatio of their own are among them. */
    Suite readSuite() {
        Suite suite = fixtures.read();
        if (allNamesExist) {
            required.byFixture().keySet().forEach(name -> suite.requireFixture("fixtureSettings", name));
        }
        return suite;
    }

    /** Returns a path as a user would type it for this module. */
    String typed(Path path) {
        return (path.startsWith(basedir) ? basedir.relativize(path) : path).toString();
    }
}
