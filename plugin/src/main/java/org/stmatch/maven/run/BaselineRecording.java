package org.stmatch.maven.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.stmatch.fixtures.BaselineFile;
import org.stmatch.maven.fork.Fork;
import org.stmatch.maven.fork.ForkException;
import org.stmatch.maven.report.ConsoleReport;
import org.stmatch.maven.run.Certification.Fixture;
import org.stmatch.maven.task.RecordPolicy;
import org.stmatch.maven.task.Roster;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.Recording;
import org.stmatch.verification.internal.Recordings;
import org.stmatch.verification.internal.Settings;

/** The goal {@code baseline}: records each policy on all the fixtures, or on none. */
public final class BaselineRecording implements Goal {
    /** Modules that are built in parallel may share one file. */
    private static final Object WRITING = new Object();

    private final Setup setup;
    private final Path file;
    private final Progress progress;
    private final Certification certification;

    public BaselineRecording(Setup setup, Path file) {
        this.setup = setup;
        this.file = file;
        progress = new Progress(setup.log()::info);
        certification = new Certification(setup.fixtures(), setup.limits(), progress);
    }

    @Override
    public Optional<String> run(Roster roster, Forks forks) throws ForkException, IOException {
        roster.notices().forEach(setup.log()::warn);
        // Refuses a damaged or newer file before the work rather than after it.
        existing();
        List<Recording> entries = new ArrayList<>();
        List<String> broken = new ArrayList<>();
        for (String policy : roster.policies()) {
            progress.announce("Recording " + policy);
            try (Fork fork = forks.open(policy)) {
                recordAll(policy, fork).ifPresentOrElse(entries::addAll, () -> broken.add(policy));
            }
        }
        if (!entries.isEmpty()) {
            synchronized (WRITING) {
                Recordings merged = existing().with(new Recordings(entries));
                BaselineFile.write(merged, file);
                setup.log()
                        .info("Recorded " + entries.size() + " of the "
                                + merged.entries().size() + " entries in " + file + "; commit it");
            }
        }
        return broken.isEmpty()
                ? Optional.empty()
                : Optional.of("nothing was recorded for " + String.join(", ", broken));
    }

    private Recordings existing() {
        return Files.exists(file) ? Recordings.of(BaselineFile.read(file)) : new Recordings(List.of());
    }

    private Optional<List<Recording>> recordAll(String policy, Fork fork) {
        Settings settings = certification.share(setup.settings());
        List<Recording> entries = new ArrayList<>();
        for (Fixture fixture : certification.fixtures()) {
            fixture.obstacle().ifPresent(obstacle -> {
                throw new IllegalArgumentException("nothing was recorded, because the fixture \"" + fixture.name()
                        + "\" cannot be used: " + obstacle);
            });
            String title = policy + " on " + fixture.name();
            try {
                entries.add(fork.call(new RecordPolicy(policy, fixture.target(), settings), progress.of(title)));
            } catch (ForkException e) {
                ConsoleReport.block(
                                Verdict.ERROR,
                                title,
                                e.getMessage(),
                                setup.replay().withoutBaseline().policy(policy, fixture.name()))
                        .forEach(setup.log()::error);
                return Optional.empty();
            }
        }
        return Optional.of(entries);
    }

    @Override
    public void close() {
        certification.close();
    }
}
