package org.stmatch.maven;

import java.util.Optional;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.toolchain.ToolchainManager;

/** A goal that gives verdicts. */
public abstract class JudgingMojo extends PolicyMojo {
    /** A policy, by class name or reference name, to beat or to trail by at most maxRegression. */
    @Parameter(property = "stmatch.compareWith")
    private String compareWith;

    /** Whether a verdict other than PASS fails the build. An error in the set-up always does. */
    @Parameter(property = "stmatch.haltOnFailure", defaultValue = "true")
    private String haltOnFailure;

    JudgingMojo(ToolchainManager toolchains) {
        super(toolchains);
    }

    @Override
    final Optional<String> rival() {
        return arguments().text("compareWith", compareWith);
    }

    @Override
    final boolean halts() {
        return arguments().flag("haltOnFailure", haltOnFailure);
    }
}
