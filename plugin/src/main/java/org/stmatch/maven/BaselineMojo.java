package org.stmatch.maven;

import javax.inject.Inject;
import org.apache.maven.plugins.annotations.Execute;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.toolchain.ToolchainManager;
import org.stmatch.maven.run.BaselineRecording;
import org.stmatch.maven.run.Goal;
import org.stmatch.maven.run.Setup;

/** Compiles the project, then records its policies' results in the baseline file, keeping the file's other entries. */
@Mojo(name = "baseline", requiresDependencyResolution = ResolutionScope.TEST, threadSafe = true)
@Execute(phase = LifecyclePhase.TEST_COMPILE)
public final class BaselineMojo extends PolicyMojo {
    @Inject
    public BaselineMojo(ToolchainManager toolchains) {
        super(toolchains);
    }

    @Override
    Output output() {
        return Output.BASELINE;
    }

    @Override
    Goal goal(Setup setup) {
        return new BaselineRecording(setup, baselinePath());
    }
}
