package org.stmatch.maven;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import javax.inject.Inject;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.eclipse.aether.RepositorySystem;
import org.jspecify.annotations.Nullable;
import org.stmatch.fixtures.internal.log.LogSettings;
import org.stmatch.internal.Require;
import org.stmatch.maven.fork.ForkOptions;
import org.stmatch.maven.fork.Secrets;
import org.stmatch.maven.goal.FitGoal;
import org.stmatch.maven.goal.GoalFiles;
import org.stmatch.maven.project.Arguments;
import org.stmatch.maven.project.DuckDbDriver;
import org.stmatch.maven.project.JvmLocator;
import org.stmatch.maven.query.LogQuery;

/**
 * Fits a market to an event log, and writes it and a replay of the log to src/test/stmatch. It needs no policy, and not
 * even a POM.
 */
@Mojo(name = "fit", requiresProject = false, aggregator = true, threadSafe = true)
public final class FitMojo extends ReportingMojo {
    /** The event log: a table with the columns side, type, arrival, end and outcome. It or query must be given. */
    @Parameter(property = "stmatch.log")
    private String log;

    /** A file of SQL for DuckDB, whose last statement gives the log. The result is kept beside the fixtures. */
    @Parameter(property = "stmatch.query")
    private String query;

    /**
     * A table with the columns offline, online and reward; or left, right and reward; or first, second and reward. By
     * default every pair can be matched, and earns 1.
     */
    @Parameter(property = "stmatch.rewards")
    private String rewards;

    /** The unit of the rates, for a log with dates: second, minute, hour or day. */
    @Parameter(property = "stmatch.timeUnit", defaultValue = "hour")
    private String timeUnit;

    /** The time zone, such as Europe/Berlin, of times that have no offset. By default they are taken as written. */
    @Parameter(property = "stmatch.zone")
    private String zone;

    /** Either day-first or month-first, for a log whose dates do not show which. */
    @Parameter(property = "stmatch.dateOrder")
    private String dateOrder;

    /** Makes plain numbers dates, counted since 1970 in seconds, millis, micros or nanos. */
    @Parameter(property = "stmatch.epoch")
    private String epoch;

    /** Further columns of the log that the replay keeps for the policy, such as a rating. */
    @Parameter(property = "stmatch.attributes")
    private List<String> attributes;

    /** When the observation began, written like the log's times. By default, at the first arrival. */
    @Parameter(property = "stmatch.from")
    private String from;

    /** When the observation stopped, written like the log's times. By default, at the last of them. */
    @Parameter(property = "stmatch.to")
    private String to;

    /** The mean patience, in the unit of the rates, of the types whose log shows no abandonment. */
    @Parameter(property = "stmatch.meanPatience")
    private String meanPatience;

    /** Whether to replace fixtures that exist. */
    @Parameter(property = "stmatch.overwrite", defaultValue = "false")
    private String overwrite;

    private final RepositorySystem repositories;

    /** Called by Maven. */
    @Inject
    public FitMojo(RepositorySystem repositories) {
        this.repositories = repositories;
    }

    @Override
    GoalFiles output() {
        return GoalFiles.FIT;
    }

    @Override
    void perform() throws IOException {
        Arguments arguments = arguments();
        replacedReports.ifPresent(getLog()::warn);
        Optional<String> sql = arguments.text("query", query);
        Optional<String> table = arguments.text("log", log);
        if (sql.isPresent() && table.isPresent()) {
            // As with any parameter, the command line wins over the POM.
            boolean queryWins = arguments.given().containsKey("query");
            if (queryWins == arguments.given().containsKey("log")) {
                throw new IllegalArgumentException(
                        "both stmatch.log and stmatch.query are set; keep one, and let a query name its own files");
            }
            sql = sql.filter(unused -> queryWins);
        }
        String file = sql.or(() -> table)
                .orElseThrow(() -> new IllegalArgumentException(
                        "name the event log, as in mvn stmatch:fit -Dstmatch.log=calls.csv,"
                                + " or a file of SQL in stmatch.query"));
        OptionalDouble patience = arguments.text("meanPatience", meanPatience).isPresent()
                ? OptionalDouble.of(
                        Require.positive("stmatch.meanPatience", arguments.number("meanPatience", meanPatience)))
                : OptionalDouble.empty();
        FitGoal.Inputs inputs = new FitGoal.Inputs(
                resolve(file),
                sql.map(unused -> new LogQuery(this::queryJvm, buildDirectory().resolve("stmatch-query"))),
                settings(),
                arguments.text("rewards", rewards).map(this::resolve),
                patience);
        new FitGoal(
                        inputs,
                        resolve(DEFAULT_FOLDER),
                        arguments.flag("overwrite", overwrite),
                        basedir(),
                        reports(),
                        getLog())
                .run();
    }

    /** A query is its user's own, and may take as long as it needs. */
    private ForkOptions queryJvm() {
        return new ForkOptions(
                JvmLocator.mavensOwn(),
                List.of("--enable-native-access=ALL-UNNAMED"),
                Map.of(),
                Map.of(),
                new Secrets(List.of(), List.of(), System.getenv()),
                pluginClasspath(),
                List.of(DuckDbDriver.resolve(repositories, session, project)),
                basedir(),
                buildDirectory(),
                output().printed(reports()),
                Duration.ofDays(1));
    }

    private LogSettings settings() {
        LogSettings settings = with(LogSettings.NONE, LogSettings.TIME_UNIT, timeUnit);
        settings = with(settings, LogSettings.ZONE, zone);
        settings = with(settings, LogSettings.EPOCH, epoch);
        List<String> columns = arguments().list("attributes", attributes);
        settings = columns.isEmpty() ? settings : settings.with(LogSettings.ATTRIBUTES, String.join(",", columns));
        settings = with(settings, LogSettings.DATE_ORDER, dateOrder);
        return with(with(settings, LogSettings.FROM, from), LogSettings.TO, to);
    }

    private LogSettings with(LogSettings settings, String name, @Nullable String configured) {
        return arguments()
                .text(name, configured)
                .map(value -> settings.with(name, value))
                .orElse(settings);
    }
}
