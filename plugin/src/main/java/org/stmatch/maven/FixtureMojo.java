package org.stmatch.maven;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.stmatch.fixtures.internal.market.FixtureFinder;
import org.stmatch.maven.fork.ForkException;
import org.stmatch.maven.goal.FixtureChoice;
import org.stmatch.maven.goal.GoalFiles;
import org.stmatch.maven.goal.ReportsFolder;
import org.stmatch.maven.project.KnownParameters;

/** A goal that reads fixtures. It deletes its earlier output first, even if it is then skipped. */
public abstract class FixtureMojo extends StmatchMojo {
    private static final String DEFAULT_FOLDER = "src/test/stmatch";

    /** Fixture files or folders of them, separated by commas. By default src/test/stmatch, if it has any. */
    @Parameter(property = "stmatch.fixtures")
    private List<String> fixtures;

    /** Whether to use the built-in suite too. */
    @Parameter(property = "stmatch.standardFixtures", defaultValue = "true")
    private String standardFixtures;

    /** The names of the fixtures to run, separated by commas. Their figures are those of a run on all. */
    @Parameter(property = "stmatch.only")
    private List<String> only;

    /** In a multi-module build, the artifactId of the only module in which the goal runs. */
    @Parameter(property = "stmatch.module")
    private String module;

    /** Whether to skip the goal. */
    @Parameter(property = "stmatch.skip", defaultValue = "false")
    private String skip;

    /** Says where the reports of another execution in the same folder have gone. */
    Optional<String> replacedReports = Optional.empty();

    FixtureMojo() {}

    abstract GoalFiles output();

    abstract void perform() throws MojoFailureException, ForkException, IOException;

    @Override
    final void run() throws MojoFailureException, ForkException, IOException {
        reportsFolder().clearEarlierBuilds();
        Optional<String> chosen = arguments().text("module", module);
        chosen.ifPresent(reactor()::requireModule);
        if (arguments().flag("skip", skip)) {
            getLog().info("Skipped, because stmatch.skip is true");
        } else if (chosen.isPresent() && !chosen.get().equals(project.getArtifactId())) {
            getLog().info("Skipped, because stmatch.module is " + chosen.get());
        } else {
            replacedReports = reportsFolder().claim();
            new KnownParameters(reactor()).check(arguments(), getLog());
            perform();
        }
    }

    final ReportsFolder reportsFolder() {
        return new ReportsFolder(reports(), output(), reactor());
    }

    final boolean hasOwnFixtureFolder() {
        return Files.exists(resolve(DEFAULT_FOLDER)) && !FixtureFinder.isEmptyFolder(resolve(DEFAULT_FOLDER));
    }

    final FixtureChoice fixtureChoice() {
        List<String> paths = arguments().list("fixtures", fixtures);
        if (paths.isEmpty() && hasOwnFixtureFolder()) {
            paths = List.of(DEFAULT_FOLDER);
        }
        return new FixtureChoice(
                paths.stream().map(this::resolve).toList(),
                arguments().flag("standardFixtures", standardFixtures),
                arguments().list("only", only));
    }
}
