package org.stmatch.maven.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import org.apache.maven.plugin.logging.Log;
import org.jspecify.annotations.Nullable;
import org.stmatch.fixtures.BaselineFile;
import org.stmatch.maven.fork.Fork;
import org.stmatch.maven.fork.ForkException;
import org.stmatch.maven.report.ConsoleReport;
import org.stmatch.maven.report.ReportFiles;
import org.stmatch.maven.report.VerifyReport;
import org.stmatch.maven.run.Certification.Fixture;
import org.stmatch.maven.task.CheckPolicy;
import org.stmatch.maven.task.CheckSampler;
import org.stmatch.maven.task.Roster;
import org.stmatch.verification.SamplerProperty;
import org.stmatch.verification.SamplerResult;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.Outcome;
import org.stmatch.verification.internal.Recordings;
import org.stmatch.verification.internal.ReferenceRatio;
import org.stmatch.verification.internal.SamplerOutcome;
import org.stmatch.verification.internal.Settings;

/** The goal {@code verify}: checks every policy on every fixture, and every sampler. */
public final class Verification implements Goal {
    private final Setup setup;
    private final Options options;
    private final Progress progress;
    private final Certification certification;
    private final VerifyReport.Builder report = VerifyReport.builder();

    /**
     * What only this goal needs.
     *
     * @param baselineFile the file to compare with, which must exist
     * @param referenceRatios whether reports show the reference policies beside the user's
     */
    public record Options(
            Optional<Path> baselineFile, List<SamplerProperty> samplerProperties, boolean referenceRatios) {}

    public Verification(Setup setup, Options options) {
        this.setup = setup;
        this.options = options;
        progress = new Progress(setup.log()::info);
        certification = new Certification(setup.fixtures(), setup.limits(), progress);
    }

    @Override
    public Optional<String> run(Roster roster, Forks forks) throws ForkException, IOException {
        report.settings(setup.settings());
        roster.notices().forEach(report::notice);
        if (roster.policies().isEmpty()) {
            certification.close();
        } else {
            checkPolicies(roster, forks);
        }
        for (String sampler : roster.samplers()) {
            report.sampler(checkSampler(sampler, forks), setup.replay().sampler(sampler));
        }
        return publish(report.build());
    }

    private void checkPolicies(Roster roster, Forks forks) throws ForkException, IOException {
        List<Fixture> fixtures = certification.fixtures();
        Optional<Recordings> baseline = options.baselineFile().map(this::readBaseline);
        roster.compareWith().ifPresent(report::compareWith);
        Settings settings = certification.share(setup.settings());
        Map<String, Future<List<ReferenceRatio>>> references = new HashMap<>();
        if (options.referenceRatios()) {
            fixtures.forEach(
                    fixture -> references.put(fixture.name(), certification.referenceRatios(fixture, settings)));
        }
        for (String policy : roster.policies()) {
            progress.announce("Checking " + policy);
            try (Fork fork = forks.open(policy)) {
                PolicySession session =
                        new PolicySession(policy, fork, progress, setup.limits().benchmark());
                for (Fixture fixture : fixtures) {
                    Outcome outcome = session.check(
                            fixture,
                            target -> new CheckPolicy(policy, target, settings, baseline, roster.compareWith()));
                    report.result(outcome, setup.replay().policy(policy, fixture.name()));
                }
            }
        }
        fixtures.forEach(fixture -> describe(fixture, references.get(fixture.name())));
    }

    private Recordings readBaseline(Path file) {
        if (!Files.exists(file)) {
            throw new IllegalArgumentException("stmatch.baselineFile is " + file + ", which does not exist; record it"
                    + " with mvn stmatch:baseline, or correct the path");
        }
        report.baseline(setup.typed(file));
        return Recordings.of(BaselineFile.read(file));
    }

    private void describe(Fixture fixture, @Nullable Future<List<ReferenceRatio>> references) {
        List<ReferenceRatio> ratios = List.of();
        if (references != null && fixture.obstacle().isEmpty()) {
            progress.of("the reference policies on " + fixture.name()).accept("");
            try {
                ratios = Certification.await(references);
            } catch (CancellationException e) {
                throw e;
            } catch (RuntimeException e) {
                report.notice("the reference policies could not be run on " + fixture.name() + ": " + e.getMessage());
            }
        }
        report.fixture(fixture.name(), fixture.model().description(), ratios);
    }

    private SamplerResult checkSampler(String sampler, Forks forks) {
        progress.announce("Checking " + sampler);
        try (Fork fork = forks.open(sampler)) {
            return fork.call(
                    new CheckSampler(sampler, setup.settings(), options.samplerProperties()), progress.of(sampler));
        } catch (ForkException e) {
            return SamplerOutcome.error(sampler, e.getMessage());
        }
    }

    private Optional<String> publish(VerifyReport finished) throws IOException {
        Log log = setup.log();
        log.info("");
        ConsoleReport.table(finished).forEach(log::info);
        log.info("");
        ConsoleReport.warnings(finished).forEach(log::warn);
        ConsoleReport.failures(finished).forEach(log::error);
        ReportFiles.write(finished, setup.reports());
        String summary = finished.summary() + "; see " + setup.reports().resolve(ReportFiles.INDEX);
        if (finished.verdict() != Verdict.PASS) {
            return Optional.of(summary);
        }
        log.info(summary);
        return Optional.empty();
    }

    @Override
    public void close() {
        certification.close();
    }
}
