package org.stmatch.maven.goal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.stmatch.fixtures.internal.text.AtomicFile;
import org.stmatch.fixtures.internal.text.FileRetry;
import org.stmatch.fixtures.internal.text.Problems;
import org.stmatch.maven.report.FitReport;
import org.stmatch.maven.report.VerifyReport;
import org.stmatch.maven.report.data.BoundsJson;
import org.stmatch.maven.report.data.FitJson;
import org.stmatch.maven.report.data.JsonReport;
import org.stmatch.maven.report.data.JunitReport;
import org.stmatch.maven.report.html.HtmlFit;
import org.stmatch.maven.report.html.HtmlReport;
import org.stmatch.maven.report.text.MarkdownReport;
import org.stmatch.verification.internal.overview.FixtureBounds;

/** The files that the goals leave in the reports folder. Each appears whole or not at all. */
public final class ReportFiles {
    /** The page to point a reader to. */
    static final String INDEX = "index.html";

    private static final String JSON = "report.json";
    private static final String SUMMARY = "summary.md";
    private static final String JUNIT = "TEST-stmatch.xml";
    static final String BOUNDS = "bounds.json";

    static final List<String> OF_VERIFY = List.of(JSON, INDEX, SUMMARY, JUNIT);

    static final String FIT_PAGE = "fit.html";
    private static final String FIT_JSON = "fit.json";
    static final List<String> OF_FIT = List.of(FIT_JSON, FIT_PAGE);

    private ReportFiles() {}

    /** Replaces the files of {@code verify}, making the folder if need be. */
    public static void write(VerifyReport report, Path folder) throws IOException {
        // If one cannot be written, no older report may stand beside the others.
        for (String name : Files.isDirectory(folder) ? OF_VERIFY : List.<String>of()) {
            FileRetry.run(() -> Files.deleteIfExists(folder.resolve(name)));
        }
        write(folder, JSON, JsonReport.of(report));
        write(folder, JUNIT, JunitReport.of(report));
        write(folder, SUMMARY, MarkdownReport.of(report));
        write(folder, INDEX, HtmlReport.of(report));
    }

    /** Replaces bounds.json, making the folder if need be. */
    public static void write(List<FixtureBounds> bounds, Path folder) throws IOException {
        write(folder, BOUNDS, BoundsJson.of(bounds));
    }

    static void write(FitReport report, Path folder) throws IOException {
        write(folder, FIT_JSON, FitJson.of(report));
        write(folder, FIT_PAGE, HtmlFit.of(report));
    }

    private static void write(Path folder, String name, String text) throws IOException {
        try {
            AtomicFile.write(folder.resolve(name), out -> out.write(text));
        } catch (IOException e) {
            throw new IOException(folder.resolve(name) + ": cannot be written: " + Problems.explain(e), e);
        }
    }
}
