package org.stmatch.maven.report;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** The files that the goals leave in the reports folder. Each appears whole or not at all. */
public final class ReportFiles {
    /** The page to point a reader to. */
    public static final String INDEX = "index.html";

    private static final String JSON = "report.json";
    private static final String SUMMARY = "summary.md";
    private static final String JUNIT = "TEST-stmatch.xml";
    private static final String BOUNDS = "bounds.json";

    private ReportFiles() {}

    /** Deletes the files of an earlier {@code verify}, and nothing else. */
    public static void clear(Path folder) throws IOException {
        delete(folder, JSON, INDEX, SUMMARY, JUNIT);
    }

    /** Deletes the file of an earlier {@code bounds}. */
    public static void clearBounds(Path folder) throws IOException {
        delete(folder, BOUNDS);
    }

    /** Replaces the files of {@code verify}, making the folder if need be. */
    public static void write(VerifyReport report, Path folder) throws IOException {
        clear(folder);
        write(folder, JSON, JsonReport.of(report));
        write(folder, JUNIT, JunitReport.of(report));
        write(folder, SUMMARY, MarkdownReport.of(report));
        write(folder, INDEX, HtmlReport.of(report));
    }

    /** Replaces bounds.json, making the folder if need be. */
    public static void write(BoundsReport report, Path folder) throws IOException {
        write(folder, BOUNDS, report.json());
    }

    private static void delete(Path folder, String... names) throws IOException {
        if (Files.isDirectory(folder)) {
            for (String name : names) {
                Files.deleteIfExists(folder.resolve(name));
            }
        }
    }

    private static void write(Path folder, String name, String text) throws IOException {
        // Not createTempFile: its file is private to the owner, and a CI server may read reports as another user.
        Path partial = folder.resolve("." + name + "." + ProcessHandle.current().pid() + ".tmp");
        try {
            Files.createDirectories(folder);
            Files.writeString(partial, text, StandardCharsets.UTF_8);
            Files.move(partial, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            IOException failure = new IOException(
                    "cannot write " + folder.resolve(name) + " (" + e + "); check that " + folder
                            + " is a writable folder with room to spare",
                    e);
            try {
                Files.deleteIfExists(partial);
            } catch (IOException leftBehind) {
                failure.addSuppressed(leftBehind);
            }
            throw failure;
        }
    }
}
