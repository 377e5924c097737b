package org.stmatch.maven;

import javax.inject.Inject;
import org.apache.maven.plugins.annotations.Execute;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.toolchain.ToolchainManager;
import org.stmatch.maven.goal.Goal;
import org.stmatch.maven.goal.GoalContext;
import org.stmatch.maven.goal.GoalFiles;
import org.stmatch.maven.goal.HuntGoal;
import org.stmatch.verification.internal.hunt.HuntSettings;

/** Compiles the project, then searches for a small market on which a policy fails, and writes it as a fixture. */
@Mojo(name = "hunt", requiresDependencyResolution = ResolutionScope.TEST, threadSafe = true)
@Execute(phase = LifecyclePhase.TEST_COMPILE, lifecycle = "hunt")
public final class HuntMojo extends JudgingMojo {
    /** The search's budget of simulated arrivals, for one policy over all the markets that it tries. */
    @Parameter(property = "stmatch.huntArrivals", defaultValue = "" + HuntSettings.DEFAULT_ARRIVALS)
    private String huntArrivals;

    @Inject
    public HuntMojo(ToolchainManager toolchains) {
        super(toolchains);
    }

    @Override
    GoalFiles output() {
        return GoalFiles.HUNT;
    }

    @Override
    Goal goal(GoalContext context) {
        return new HuntGoal(
                context,
                arguments().whole("huntArrivals", huntArrivals, 1, Long.MAX_VALUE),
                baselineInForce().isPresent());
    }
}
