package org.stmatch.maven;

import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.maven.plugins.annotations.Parameter;
import org.codehaus.plexus.configuration.PlexusConfiguration;
import org.stmatch.fixtures.internal.market.FixtureFinder;
import org.stmatch.maven.goal.FixtureChoice;
import org.stmatch.maven.goal.TargetList;
import org.stmatch.maven.project.WrittenTargets;

/** A goal that reads fixtures.  */
public abstract class FixtureMojo extends ReportingMojo {

    /** Fixture files or folders of them, separated by commas. By default src/test/stmatch, if it has any. */
    @Parameter(property = "stmatch.fixtures")
    private List<String> fixtures;

    /** Whether to use the built-in suites too. */
    @Parameter(property = "stmatch.standardFixtures", defaultValue = "true")
    private String standardFixtures;

    /** The built-in suites, separated by commas. By default traps for a MatchingPolicy, and pools for a PoolPolicy. */
    @Parameter(property = "stmatch.suites")
    private List<String> suites;

    /** The names of the fixtures to run, separated by commas. Their figures are those of a run on all. */
    @Parameter(property = "stmatch.only")
    private List<String> only;

    /** In a multi-module build, the artifactId of the only module in which the goal runs. */
    @Parameter(property = "stmatch.module")
    private String module;

    /**
     * Promises on service. Each target holds a figure (served, wait or a measure's name) and atLeast or atMost, and may
     * hold a fixture, a type, a side and a quantile.
     */
    @Parameter
    private PlexusConfiguration targets;

    FixtureMojo() {}

    @Override
    final Optional<String> chosenModule() {
        return arguments().text("module", module);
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
                arguments().list("suites", suites),
                arguments().list("only", only));
    }

    final TargetList targetList() {
        Set<String> given = arguments().given().keySet();
        if (given.contains("targets")) {
            throw new IllegalArgumentException(
                    "-Dstmatch.targets cannot be used; write <targets> in the plugin's configuration in pom.xml");
        }
        WrittenTargets.requireUnmixed(reactor());
        return new TargetList(
                TargetElements.read(targets),
                given.contains("fixtures"),
                given.contains("suites"),
                given.contains("standardFixtures") || given.contains("policies"));
    }
}
