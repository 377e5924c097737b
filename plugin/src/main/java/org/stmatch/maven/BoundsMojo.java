package org.stmatch.maven;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.stmatch.maven.goal.GoalFiles;
import org.stmatch.maven.goal.Progress;
import org.stmatch.maven.goal.ReportFiles;
import org.stmatch.maven.report.text.BoundsTable;
import org.stmatch.maven.report.text.ConsoleReport;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.internal.bound.PolicyKind;
import org.stmatch.verification.internal.overview.BoundsCalculator;
import org.stmatch.verification.internal.overview.FixtureBounds;
import org.stmatch.verification.internal.targets.TypeTarget;

/** Prints each fixture's bounds, and writes them to bounds.json. It needs no policy, and not even a POM. */
@Mojo(name = "bounds", requiresProject = false, threadSafe = true)
public final class BoundsMojo extends FixtureMojo {
    @Override
    GoalFiles output() {
        return GoalFiles.BOUNDS;
    }

    @Override
    void perform() throws MojoFailureException, IOException {
        if (reactor().isParent() && reactor().isMultiModule() && !hasOwnFixtureFolder()) {
            skipModule("Skipped: it is a parent with no fixtures");
            return;
        }
        replacedReports.ifPresent(getLog()::warn);
        Consumer<String> progress = new Progress(getLog()::info).of("bounding");
        List<Scenario> own = fixtureChoice().readOwn();
        List<PolicyKind> kinds = List.of(PolicyKind.MATCHING);
        List<Scenario> chosen =
                fixtureChoice().withStandard(own, kinds).nonEmpty().chosen();
        Map<String, List<TypeTarget>> targets = targetList()
                .forBounds()
                .resolve(
                        fixtureChoice(),
                        own,
                        kinds,
                        notice -> ConsoleReport.printable(notice).forEach(getLog()::warn));
        List<FixtureBounds> bounds = chosen.stream()
                .map(scenario ->
                        BoundsCalculator.of(scenario, targets.getOrDefault(scenario.name(), List.of()), progress))
                .toList();
        BoundsTable.lines(bounds).forEach(getLog()::info);
        List<String> failures = BoundsTable.failures(bounds);
        failures.forEach(getLog()::error);
        ReportFiles.write(bounds, reports());
        if (!failures.isEmpty()) {
            throw new MojoFailureException("a fixture's bounds could not be certified, or its targets cannot be met");
        }
    }
}
