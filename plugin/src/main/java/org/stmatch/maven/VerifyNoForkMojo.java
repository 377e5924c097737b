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
import org.stmatch.internal.Require;
import org.stmatch.maven.goal.Goal;
import org.stmatch.maven.goal.GoalContext;
import org.stmatch.maven.goal.GoalFiles;
import org.stmatch.maven.goal.ReportFiles;
import org.stmatch.maven.goal.VerifyGoal;
import org.stmatch.maven.project.Arguments;
import org.stmatch.maven.report.VerifyReport;
import org.stmatch.maven.task.CheckSampler;
import org.stmatch.verification.SamplerProperty;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.samplers.SamplerSettings;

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

    /** How many samples a sampler draws on a short vector. Four times as many halve the bias that can be seen. */
    @Parameter(property = "stmatch.samplerSamples", defaultValue = "" + SamplerSettings.DEFAULT_SAMPLES)
    private String samplerSamples;

    /** Leaves out longer vectors, for a sampler that is too slow on them. By default there is no limit. */
    @Parameter(property = "stmatch.samplerMaxLength")
    private String samplerMaxLength;

    /** The error allowed in a probability that is found by following all the branches of a CoinSampler. */
    @Parameter(property = "stmatch.samplerExactTolerance", defaultValue = "1e-12")
    private String samplerExactTolerance;

    /** Whether to compare with the baseline file. */
    @Parameter(property = "stmatch.useBaseline", defaultValue = "true")
    private String useBaseline;

    /**
     * The share of a type's arrivals that a change may leave worse off, against the baseline or compareWith. By default
     * nothing fails on that, and a loss over 0.02 gets a warning.
     */
    @Parameter(property = "stmatch.maxServiceLoss")
    private String maxServiceLoss;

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
        Arguments arguments = arguments();
        GateSettings settings = super.settings();
        if (arguments.text("maxServiceLoss", maxServiceLoss).isPresent()) {
            settings = settings.withMaxServiceLoss(arguments.share("maxServiceLoss", maxServiceLoss));
        }
        return arguments.text("stopAfterSteps", stopAfterSteps).isPresent()
                ? settings.withStopAfterSteps(arguments.whole("stopAfterSteps", stopAfterSteps, 0, Long.MAX_VALUE))
                : settings;
    }

    @Override
    final Goal goal(GoalContext context) {
        Arguments arguments = arguments();
        return new VerifyGoal(
                context,
                new VerifyGoal.Options(
                        targetList(),
                        arguments.flag("useBaseline", useBaseline) ? baselineInForce() : Optional.empty(),
                        samplerOptions(arguments),
                        arguments.flag("referenceRatios", referenceRatios)));
    }

    private CheckSampler.Options samplerOptions(Arguments arguments) {
        return new CheckSampler.Options(
                arguments.list("samplerProperties", samplerProperties).stream()
                        .map(SamplerProperty::named)
                        .toList(),
                (int) arguments.whole(
                        "samplerSamples", samplerSamples, SamplerSettings.LEAST_SAMPLES, Integer.MAX_VALUE),
                arguments.text("samplerMaxLength", samplerMaxLength).isPresent()
                        ? (int) arguments.whole(
                                "samplerMaxLength",
                                samplerMaxLength,
                                SamplerSettings.LEAST_MAX_LENGTH,
                                Integer.MAX_VALUE)
                        : Integer.MAX_VALUE,
                Require.properShare(
                        "stmatch.samplerExactTolerance",
                        arguments.number("samplerExactTolerance", samplerExactTolerance)));
    }

    @Override
    final void reportError(String message) throws IOException {
        reportsFolder(output()).claim().ifPresent(getLog()::warn);
        ReportFiles.write(VerifyReport.builder().error(message).build(), reports());
    }
}
