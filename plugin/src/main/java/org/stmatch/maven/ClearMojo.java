package org.stmatch.maven;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.stmatch.maven.goal.GoalFiles;
import org.stmatch.maven.project.BuildPlan;

/**
 * Deletes the reports of earlier builds. The goals that compile do this first, so that no report outlives a compile
 * error. Bind it beside verify-no-fork for the same effect; it then acts only in a build that goes as far as that goal.
 */
@Mojo(name = "clear", defaultPhase = LifecyclePhase.VALIDATE, threadSafe = true)
public final class ClearMojo extends StmatchMojo {
    /** The goals whose files are deleted, from verify, bounds, baseline, hunt and fit. */
    @Parameter(defaultValue = "verify")
    private List<String> outputsOf;

    @Override
    void run() throws IOException {
        for (String goal : outputsOf) {
            GoalFiles files = Arrays.stream(GoalFiles.values())
                    .filter(output -> output.goal().equals(goal.strip()))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException(
                            "outputsOf names \"" + goal + "\"; use verify, bounds, baseline, hunt or fit"));
            // Bound to validate, this also runs in mvn compile, which must leave the last report alone.
            if (reactor().isFromCommandLine() || new BuildPlan(reactor()).runs(files.goal())) {
                reportsFolder(files).clearEarlierBuilds();
            }
        }
    }
}
