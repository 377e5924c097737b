package org.stmatch.maven.goal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.stmatch.fixtures.BaselineFile;
import org.stmatch.fixtures.internal.baseline.BaselineReader;
import org.stmatch.internal.Caller;
import org.stmatch.internal.Reason;
import org.stmatch.maven.fork.Fork;
import org.stmatch.maven.fork.ForkException;
import org.stmatch.maven.report.text.ConsoleReport;
import org.stmatch.maven.task.DiscoveredClasses;
import org.stmatch.maven.task.ProjectPolicy;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.baseline.BaselineEntries;
import org.stmatch.verification.internal.baseline.BaselineEntry;
import org.stmatch.verification.internal.baseline.RecordedEntry;
import org.stmatch.verification.internal.model.RecordingFailedException;
import org.stmatch.verification.internal.suite.SuiteCheck;

/** The goal {@code baseline}: records each policy on all the fixtures, or on none. */
public final class BaselineGoal implements Goal {
    /** Modules that are built in parallel may share one file. */
    private static final Object WRITING = new Object();

    private final GoalContext context;
    private final Path file;
    private final Progress progress;
    private final BackgroundBounds bounds;

    public BaselineGoal(GoalContext context, Path file) {
        this.context = context;
        this.file = file;
        progress = new Progress(context.log()::info);
        bounds = new BackgroundBounds(context, progress);
    }

    @Override
    public Optional<String> run(DiscoveredClasses found, Forks forks) throws ForkException, IOException {
        found.notices().forEach(context.log()::warn);
        // Refuses a damaged or newer file before the work rather than after it.
        existing();
        bounds.start(found, TargetList.NONE)
                .forEach(notice -> ConsoleReport.printable(notice).forEach(context.log()::warn));
        List<BaselineEntry> entries = new ArrayList<>();
        List<String> broken = new ArrayList<>();
        for (String policy : found.policies()) {
            progress.announce("Recording " + policy);
            try (Fork fork = forks.open(policy)) {
                recordAll(
                                new ProjectPolicy(policy, Optional.empty(), Optional.empty(), found.program()),
                                bounds.suite(found.kindOf(policy)),
                                fork)
                        .ifPresentOrElse(entries::addAll, () -> broken.add(policy));
            }
        }
        if (!entries.isEmpty()) {
            synchronized (WRITING) {
                BaselineEntries merged = existing().with(new BaselineEntries(entries));
                BaselineFile.write(merged, file);
                context.log()
                        .info("Recorded " + entries.size() + " of the "
                                + merged.entries().size() + " entries in " + file + "; commit it");
            }
        }
        return broken.isEmpty()
                ? Optional.empty()
                : Optional.of("nothing was recorded for " + String.join(", ", broken));
    }

    private BaselineEntries existing() {
        return Files.exists(file) ? BaselineReader.read(file, Caller.MAVEN) : new BaselineEntries(List.of());
    }

    private Optional<List<BaselineEntry>> recordAll(ProjectPolicy alone, SuiteCheck suite, Fork fork) {
        String policy = alone.name();
        try {
            List<RecordedEntry> recorded = suite.record(new ForkedFixtureRunner(alone, fork, progress));
            for (RecordedEntry one : recorded) {
                one.warnings()
                        .forEach(warning -> ConsoleReport.printable(
                                        policy + " on " + one.entry().fixture() + ": " + warning)
                                .forEach(context.log()::warn));
            }
            return Optional.of(recorded.stream().map(RecordedEntry::entry).toList());
        } catch (RecordingFailedException e) {
            String replay = context.rerun().withoutBaseline().policy(policy, e.fixture());
            ConsoleReport.block(Verdict.ERROR, policy + " on " + e.fixture(), Reason.of(e), replay)
                    .forEach(context.log()::error);
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        bounds.close();
    }
}
