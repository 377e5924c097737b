package org.stmatch.maven;

import javax.inject.Inject;
import org.apache.maven.plugins.annotations.Execute;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.toolchain.ToolchainManager;
import org.stmatch.maven.goal.BaselineGoal;
import org.stmatch.maven.goal.Goal;
import org.stmatch.maven.goal.GoalContext;
import org.stmatch.maven.goal.GoalFiles;
import org.stmatch.verification.internal.model.GateSettings;

/** Compiles the project, then records its policies' results in the baseline file, keeping the file's other entries. */
@Mojo(name = "baseline", requiresDependencyResolution = ResolutionScope.TEST, threadSafe = true)
@Execute(phase = LifecyclePhase.TEST_COMPILE)
public final class BaselineMojo extends PolicyMojo {
    /**
     * The arrivals to record for one policy on one fixture, all of which verify then replays. By default about 100,000:
     * more as far as that is cheap, and less only if the timeout demands it.
     */
    @Parameter(property = "stmatch.baselineArrivals")
    private String baselineArrivals;

    @Inject
    public BaselineMojo(ToolchainManager toolchains) {
        super(toolchains);
    }

    @Override
    GoalFiles output() {
        return GoalFiles.BASELINE;
    }

    @Override
    GateSettings settings() {
        return arguments().text("baselineArrivals", baselineArrivals).isPresent()
                ? super.settings()
                        .withBaselineArrivals(
                                arguments().whole("baselineArrivals", baselineArrivals, 1, Long.MAX_VALUE))
                : super.settings();
    }

    @Override
    Goal goal(GoalContext context) {
        return new BaselineGoal(context, baselinePath());
    }
}
