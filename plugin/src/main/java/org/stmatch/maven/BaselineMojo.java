package org.stmatch.maven;

import javax.inject.Inject;
import org.apache.maven.plugins.annotations.Execute;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.toolchain.ToolchainManager;
import org.stmatch.maven.goal.BaselineGoal;
import org.stmatch.maven.goal.Goal;
import org.stmatch.maven.goal.GoalContext;
import org.stmatch.maven.goal.GoalFiles;

/** Compiles the project, then records its policies' results in the baseline file, keeping the file's other entries. */
@Mojo(name = "baseline", requiresDependencyResolution = ResolutionScope.TEST, threadSafe = true)
@Execute(phase = LifecyclePhase.TEST_COMPILE)
public final class BaselineMojo extends PolicyMojo {
    @Inject
    public BaselineMojo(ToolchainManager toolchains) {
        super(toolchains);
    }

    @Override
    GoalFiles output() {
        return GoalFiles.BASELINE;
    }

    @Override
    Goal goal(GoalContext context) {
        return new BaselineGoal(context, baselinePath());
    }
}
