package org.stmatch.maven;

import javax.inject.Inject;
import org.apache.maven.plugins.annotations.Execute;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.toolchain.ToolchainManager;

/** Compiles the project, then checks its policies against a bound and its samplers against their laws. */
@Mojo(name = "verify", requiresDependencyResolution = ResolutionScope.TEST, threadSafe = true)
@Execute(phase = LifecyclePhase.TEST_COMPILE, lifecycle = "verify")
public final class VerifyMojo extends VerifyNoForkMojo {
    @Inject
    public VerifyMojo(ToolchainManager toolchains) {
        super(toolchains);
    }
}
