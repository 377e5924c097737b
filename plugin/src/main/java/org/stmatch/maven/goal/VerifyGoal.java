package org.stmatch.maven.goal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import org.apache.maven.plugin.logging.Log;
import org.stmatch.fixtures.internal.baseline.BaselineReader;
import org.stmatch.internal.Caller;
import org.stmatch.internal.Reason;
import org.stmatch.maven.fork.Fork;
import org.stmatch.maven.fork.ForkException;
import org.stmatch.maven.report.VerifyReport;
import org.stmatch.maven.report.text.ConsoleReport;
import org.stmatch.maven.task.CheckSampler;
import org.stmatch.maven.task.DiscoveredClasses;
import org.stmatch.maven.task.ProjectPolicy;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.SamplerResult;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.baseline.BaselineEntries;
import org.stmatch.verification.internal.model.PolicyOutcome;
import org.stmatch.verification.internal.overview.ReferenceRatio;
import org.stmatch.verification.internal.samplers.SamplerOutcome;
import org.stmatch.verification.internal.suite.SuiteCheck;

/** The goal {@code verify}: checks every policy on every fixture, and every sampler. */
public final class VerifyGoal implements Goal {
    private final GoalContext context;
    private final Options options;
    private final Progress progress;
    private final BackgroundBounds bounds;
    private final VerifyReport.Builder report = VerifyReport.builder();

    /**
     * What only this goal needs.
     *
     * @param baselineFile the file to compare with, which must exist
     * @param referenceRatios whether reports show the reference policies beside the user's
     */
    public record Options(
            TargetList targets, Optional<Path> baselineFile, CheckSampler.Options samplers, boolean referenceRatios) {}

    public VerifyGoal(GoalContext context, Options options) {
        this.context = context;
        this.options = options;
        progress = new Progress(context.log()::info);
        bounds = new BackgroundBounds(context, progress);
    }

    @Override
    public Optional<String> run(DiscoveredClasses found, Forks forks) throws ForkException, IOException {
        report.settings(context.settings());
        found.notices().forEach(report::notice);
        context.fixtures().unusedSuitesNotice().ifPresent(report::notice);
        if (found.policies().isEmpty()) {
            bounds.close();
            options.baselineFile()
                    .filter(file -> context.isWholeRun())
                    .ifPresent(file -> report.notice(
                            "no policy was checked, so nothing was compared with the baseline " + context.typed(file)));
            if (!options.targets().specs().isEmpty() && context.isWholeRun()) {
                report.notice("no policy was checked, so the targets were not judged");
            }
        } else {
            checkPolicies(found, forks);
        }
        for (String sampler : found.samplers()) {
            report.sampler(checkSampler(sampler, forks), context.rerun().sampler(sampler));
        }
        if (report.build().hasReplayCommand()) {
            context.rerun().leftOutNotice().ifPresent(report::notice);
        }
        return publish(report.build());
    }

    private void checkPolicies(DiscoveredClasses found, Forks forks) throws ForkException, IOException {
        bounds.start(found, options.targets()).forEach(report::notice);
        Optional<BaselineEntries> baseline = options.baselineFile().map(this::readBaseline);
        found.compareWith().ifPresent(report::compareWith);
        found.compareWith()
                .filter(rival -> found.policies().equals(List.of(rival)))
                .ifPresent(rival -> report.notice(
                        "nothing was compared: " + rival + " is the only policy, and also the one in compareWith"));
        if (baseline.isPresent() && context.isWholeRun()) {
            VerifyNotices.unusedEntries(baseline.get(), found.policies(), bounds.suites())
                    .ifPresent(report::notice);
        }

        Map<String, Scenario> scenarios = new LinkedHashMap<>();
        Map<String, List<Future<List<ReferenceRatio>>>> references = new HashMap<>();
        for (SuiteCheck suite : bounds.suites()) {
            for (SuiteCheck.Fixture fixture : suite.fixtures()) {
                scenarios.put(fixture.scenario().name(), fixture.scenario());
                if (options.referenceRatios()) {
                    references
                            .computeIfAbsent(fixture.scenario().name(), name -> new ArrayList<>())
                            .add(bounds.referenceRatios(suite, fixture));
                }
            }
        }
        for (String policy : found.policies()) {
            progress.announce("Checking " + policy);
            try (Fork fork = forks.open(policy)) {
                ProjectPolicy subject = new ProjectPolicy(
                        policy, baseline, found.compareWith().filter(rival -> !rival.equals(policy)), found.program());
                List<PolicyOutcome> outcomes =
                        bounds.suite(found.kindOf(policy)).check(new ForkedFixtureRunner(subject, fork, progress));
                outcomes.forEach(
                        outcome -> report.result(outcome, context.rerun().policy(outcome)));
                VerifyNotices.onlyOwnTypes(outcomes, context.fixtures().standardFor(List.of(found.kindOf(policy))))
                        .ifPresent(report::notice);
            }
        }
        scenarios.forEach((name, scenario) -> describe(scenario, references.getOrDefault(name, List.of())));
    }

    private BaselineEntries readBaseline(Path file) {
        if (!Files.exists(file)) {
            throw new IllegalArgumentException("stmatch.baselineFile is " + file + ", which does not exist; record it"
                    + " with mvn stmatch:baseline, or correct the path");
        }
        report.baseline(context.typed(file));
        return BaselineReader.read(file, Caller.MAVEN);
    }

    private void describe(Scenario fixture, List<Future<List<ReferenceRatio>>> references) {
        List<ReferenceRatio> ratios = new ArrayList<>();
        for (Future<List<ReferenceRatio>> ofOneKind : references) {
            progress.of("the reference policies on " + fixture.name()).accept("");
            try {
                ratios.addAll(BackgroundBounds.await(ofOneKind));
            } catch (CancellationException e) {
                throw e;
            } catch (RuntimeException e) {
                report.notice("the reference policies could not be run on " + fixture.name() + ": " + Reason.of(e));
            }
        }
        report.fixture(
                fixture.name(),
                fixture.model().description(),
                ratios.stream().distinct().toList());
    }

    private SamplerResult checkSampler(String sampler, Forks forks) {
        progress.announce("Checking " + sampler);
        try (Fork fork = forks.open(sampler)) {
            SamplerOutcome outcome =
                    fork.call(new CheckSampler(sampler, context.settings(), options.samplers()), progress.of(sampler));
            return outcome.renamed(outcome.sampler(), fork.hideSecrets(outcome.message()));
        } catch (ForkException e) {
            return SamplerOutcome.error(sampler, Reason.of(e));
        }
    }

    private Optional<String> publish(VerifyReport finished) throws IOException {
        Log log = context.log();
        log.info("");
        ConsoleReport.table(finished).forEach(log::info);
        log.info("");
        ConsoleReport.warnings(finished).forEach(log::warn);
        ConsoleReport.failures(finished).forEach(log::error);
        ReportFiles.write(finished, context.reports());
        String summary = finished.summary() + "; see " + context.reports().resolve(ReportFiles.INDEX);
        if (finished.verdict() != Verdict.PASS) {
            return Optional.of(summary);
        }
        log.info(summary);
        return Optional.empty();
    }

    @Override
    public void close() {
        bounds.close();
    }
}
