package org.stmatch.maven.goal;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** What each goal leaves in the reports folder. A goal deletes only its own files. */
public enum GoalFiles {
    VERIFY,
    BOUNDS,
    BASELINE,
    HUNT;

    public String goal() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the file for what users' code prints. */
    public Path printed(Path reports) {
        return reports.resolve(goal() + "-output.txt");
    }

    public void clear(Path reports) throws IOException {
        if (!Files.isDirectory(reports)) {
            return;
        }
        Files.deleteIfExists(printed(reports));
        clearReports(reports);
    }

    void clearReports(Path reports) throws IOException {
        switch (this) {
            case VERIFY ->
                delete(
                        reports,
                        "{"
                                + String.join(
                                        ",",
                                        ReportFiles.JSON,
                                        ReportFiles.INDEX,
                                        ReportFiles.SUMMARY,
                                        ReportFiles.JUNIT)
                                + "}");
            case BOUNDS -> delete(reports, ReportFiles.BOUNDS);
            case HUNT -> delete(reports.resolve(GoalContext.COUNTEREXAMPLES), "*.json");
            case BASELINE -> {}
        }
    }

    private static void delete(Path folder, String pattern) throws IOException {
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, pattern)) {
                for (Path file : files) {
                    Files.delete(file);
                }
            }
        }
    }
}
