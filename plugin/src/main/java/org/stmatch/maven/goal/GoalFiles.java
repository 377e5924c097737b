package org.stmatch.maven.goal;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.stmatch.fixtures.internal.text.FileRetry;

/** What each goal leaves in the reports folder. A goal deletes only its own files. */
public enum GoalFiles {
    VERIFY,
    BOUNDS,
    BASELINE,
    HUNT,
    FIT;

    /** Holds a folder for each execution whose files had to make room for another's. */
    private static final String EARLIER = "earlier-executions";

    public String goal() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the file for what users' code prints. */
    public Path printed(Path reports) {
        return reports.resolve(goal() + "-output.txt");
    }

    void clear(Path reports) throws IOException {
        for (Path execution : listed(reports.resolve(EARLIER), "*")) {
            clear(execution);
        }
        for (Path file : filesIn(reports)) {
            FileRetry.run(() -> Files.delete(file));
        }
    }

    /** Moves the files to a folder for the execution that wrote them, and returns that if there were any. */
    Optional<Path> setAside(Path reports, String execution) throws IOException {
        Path kept = reports.resolve(EARLIER).resolve(execution);
        List<Path> files = filesIn(reports);
        for (Path file : files) {
            Path target = kept.resolve(reports.relativize(file));
            Files.createDirectories(target.getParent());
            FileRetry.run(() -> Files.move(file, target, StandardCopyOption.REPLACE_EXISTING));
        }
        return files.isEmpty() ? Optional.empty() : Optional.of(kept);
    }

    List<Path> filesIn(Path reports) throws IOException {
        List<Path> own = switch (this) {
            case VERIFY -> ReportFiles.OF_VERIFY.stream().map(reports::resolve).toList();
            case BOUNDS -> List.of(reports.resolve(ReportFiles.BOUNDS));
            case HUNT -> listed(reports.resolve(GoalContext.COUNTEREXAMPLES), "*.json");
            case FIT -> ReportFiles.OF_FIT.stream().map(reports::resolve).toList();
            case BASELINE -> List.of();
        };
        return Stream.concat(own.stream(), Stream.of(printed(reports)))
                .filter(file -> Files.exists(file, LinkOption.NOFOLLOW_LINKS))
                .toList();
    }

    private static List<Path> listed(Path folder, String pattern) throws IOException {
        List<Path> paths = new ArrayList<>();
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> children = Files.newDirectoryStream(folder, pattern)) {
                children.forEach(paths::add);
            }
        }
        return paths;
    }
}
