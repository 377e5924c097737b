package org.stmatch.maven;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.stmatch.maven.report.ReportFiles;
import org.stmatch.maven.run.Setup;

/** What each goal leaves in the reports folder. A goal deletes only its own files. */
enum Output {
    VERIFY,
    BOUNDS,
    BASELINE,
    HUNT;

    String goal() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the file for what users' code prints. */
    Path printed(Path reports) {
        return reports.resolve(goal() + "-output.txt");
    }

    void clear(Path reports) throws IOException {
        if (!Files.isDirectory(reports)) {
            return;
        }
        Files.deleteIfExists(printed(reports));
        switch (this) {
            case VERIFY -> ReportFiles.clear(reports);
            case BOUNDS -> ReportFiles.clearBounds(reports);
            case HUNT -> clearCounterexamples(reports.resolve(Setup.COUNTEREXAMPLES));
            case BASELINE -> {}
        }
    }

    private static void clearCounterexamples(Path folder) throws IOException {
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.json")) {
                for (Path file : files) {
                    Files.delete(file);
                }
            }
        }
    }
}
