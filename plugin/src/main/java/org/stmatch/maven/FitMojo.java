package org.stmatch.maven;

import java.io.IOException;
import java.util.OptionalDouble;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;
import org.stmatch.fixtures.internal.log.LogSettings;
import org.stmatch.internal.Require;
import org.stmatch.maven.goal.FitGoal;
import org.stmatch.maven.goal.GoalFiles;
import org.stmatch.maven.project.Arguments;

/**
 * Fits a market to an event log, and writes it and a replay of the log to src/test/stmatch. It needs no policy, and not
 * even a POM.
 */
@Mojo(name = "fit", requiresProject = false, aggregator = true, threadSafe = true)
public final class FitMojo extends ReportingMojo {
    /** The event log: a table with the columns side, type, arrival, end and outcome. It must be given. */
    @Parameter(property = "stmatch.log")
    private String log;

    /** A table with the columns offline, online and reward. By default every pair can be matched, and earns 1. */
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

    @Override
    GoalFiles output() {
        return GoalFiles.FIT;
    }

    @Override
    void perform() throws IOException {
        Arguments arguments = arguments();
        replacedReports.ifPresent(getLog()::warn);
        String file = arguments
                .text("log", log)
                .orElseThrow(() -> new IllegalArgumentException(
                        "name the event log, as in mvn stmatch:fit -Dstmatch.log=calls.csv"));
        OptionalDouble patience = arguments.text("meanPatience", meanPatience).isPresent()
                ? OptionalDouble.of(
                        Require.positive("stmatch.meanPatience", arguments.number("meanPatience", meanPatience)))
                : OptionalDouble.empty();
        FitGoal.Inputs inputs = new FitGoal.Inputs(
                resolve(file), settings(), arguments.text("rewards", rewards).map(this::resolve), patience);
        new FitGoal(
                        inputs,
                        resolve(DEFAULT_FOLDER),
                        arguments.flag("overwrite", overwrite),
                        basedir(),
                        reports(),
                        getLog())
                .run();
    }

    private LogSettings settings() {
        LogSettings settings = with(LogSettings.NONE, LogSettings.TIME_UNIT, timeUnit);
        settings = with(settings, LogSettings.ZONE, zone);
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
