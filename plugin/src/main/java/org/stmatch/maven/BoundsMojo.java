package org.stmatch.maven;

import java.io.IOException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.stmatch.maven.report.BoundsReport;
import org.stmatch.maven.report.ReportFiles;
import org.stmatch.maven.run.Progress;

/** Prints each fixture's bounds, and writes them to bounds.json. It needs no policy, and not even a POM. */
@Mojo(name = "bounds", requiresProject = false, threadSafe = true)
public final class BoundsMojo extends FixtureMojo {
    @Override
    Output output() {
        return Output.BOUNDS;
    }

    @Override
    void perform() throws MojoFailureException, IOException {
        if (reactor().isParent() && reactor().isMultiModule() && !hasOwnFixtureFolder()) {
            getLog().info("Skipped: it is a parent with no fixtures");
            return;
        }
        BoundsReport report = BoundsReport.of(
                fixtureChoice().read().nonEmpty().chosen(), new Progress(getLog()::info).of("bounding"));
        report.lines().forEach(getLog()::info);
        report.failures().forEach(getLog()::error);
        ReportFiles.write(report, reports());
        if (!report.failures().isEmpty()) {
            throw new MojoFailureException("a fixture's bounds could not be certified");
        }
    }
}
