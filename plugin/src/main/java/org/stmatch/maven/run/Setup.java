package org.stmatch.maven.run;

import java.nio.file.Path;
import org.apache.maven.plugin.logging.Log;
import org.stmatch.verification.internal.Settings;

/**
 * What the goals that run policies have in common.
 *
 * @param basedir what paths in messages and commands are relative to
 * @param reports the folder for the goal's files
 */
public record Setup(
        FixtureChoice fixtures, Limits limits, Settings settings, Replay replay, Path basedir, Path reports, Log log) {
    /** The folder for a hunt's finds, inside the reports folder. */
    public static final String COUNTEREXAMPLES = "counterexamples";

    /** Returns a path as a user would type it for this module. */
    String typed(Path path) {
        return (path.startsWith(basedir) ? basedir.relativize(path) : path).toString();
    }
}
