package org.stmatch.maven;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import javax.inject.Inject;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.toolchain.ToolchainManager;
import org.stmatch.maven.goal.Goal;
import org.stmatch.maven.goal.GoalContext;
import org.stmatch.maven.goal.GoalFiles;
import org.stmatch.maven.goal.ReportFiles;
import org.stmatch.maven.goal.VerifyGoal;
import org.stmatch.maven.project.Arguments;
import org.stmatch.maven.report.VerifyReport;
import org.stmatch.verification.SamplerProperty;
import org.stmatch.verification.internal.model.GateSettings;

/** Checks policies and samplers that the build has already compiled. This is the goal to bind in a POM. */
@Mojo(
        name = "verify-no-fork",
        defaultPhase = LifecyclePhase.VERIFY,
        requiresDependencyResolution = ResolutionScope.TEST,
        threadSafe = true)
public class VerifyNoForkMojo extends JudgingMojo {
    /** What a sampler must have beside well-formed, from marginals, prefix, size and negative-correlation. */
    @Parameter(property = "stmatch.samplerProperties", defaultValue = "marginals,prefix")
    private List<String> samplerProperties;

    /** Whether to compare with the baseline file. */
    @Parameter(property = "stmatch.useBaseline", defaultValue = "true")
    private String useBaseline;

    /** Whether to run reference policies too, so that the report can show their ratios beside yours. */
    @Parameter(property = "stmatch.referenceRatios", defaultValue = "true")
    private String referenceRatios;

    /** Set by a replay command, to stop a check where the clock once stopped it and so give the same figures. */
    @Parameter(property = "stmatch.stopAfterSteps")
    private String stopAfterSteps;

    @Inject
    public VerifyNoForkMojo(ToolchainManager toolchains) {
        super(toolchains);
    }

    @Override
    final GoalFiles output() {
        return GoalFiles.VERIFY;
    }

    @Override
    final GateSettings settings() {
        return arguments().text("stopAfterSteps", stopAfterSteps).isPresent()
                ? super.settings()
                        .withStopAfterSteps(arguments().whole("stopAfterSteps", stopAfterSteps, 0, Long.MAX_VALUE))
                : super.settings();
    }

    @Override
    final Goal goal(GoalContext context) {
        Arguments arguments = arguments();
        return new VerifyGoal(
                context,
                new VerifyGoal.Options(
                        arguments.flag("useBaseline", useBaseline) ? baselineInForce() : Optional.empty(),
                        arguments.list("samplerProperties", samplerProperties).stream()
                                .map(SamplerProperty::named)
                                .toList(),
                        arguments.flag("referenceRatios", referenceRatios)));
    }

    @Override
    final void reportError(String message) throws IOException {
        reportsFolder().claim().ifPresent(getLog()::warn);
        ReportFiles.write(VerifyReport.builder().error(message).build(), reports());
    }
}
