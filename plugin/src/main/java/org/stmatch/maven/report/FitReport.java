package org.stmatch.maven.report;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.stmatch.Interval;
import org.stmatch.internal.Figures;
import org.stmatch.logs.LogFit;
import org.stmatch.logs.internal.LogRows;
import org.stmatch.logs.internal.LogSide;
import org.stmatch.logs.internal.TimeAxis;

/**
 * What the goal {@code fit} found.
 *
 * @param notes how the log was read
 * @param warnings where the model does not hold, and what else deserves attention
 */
public record FitReport(String name, LogRows log, LogFit fit, List<String> notes, List<String> warnings) {
    /** Returns a line such as "1,200 rows in 26 hours, from 2024-06-04 09:00:00 to 2024-06-05 11:00:00". */
    public String summary() {
        TimeAxis axis = log.axis();
        return Figures.count(log.size(), "row") + " in " + axis.length(log.span()) + ", from " + axis.moment(0) + " to "
                + axis.moment(log.span());
    }

    /** Returns the sides whose types wait. */
    public List<LogSide> waitingSides() {
        return log.types().sides().stream()
                .filter(side -> side != LogSide.ONLINE)
                .toList();
    }

    /** Returns the types of such a side, those with the most arrivals first. */
    public List<LogFit.Offline> typesOn(LogSide side) {
        int first = log.types().firstSide();
        return (side.index() == 0
                        ? fit.offline().subList(0, first)
                        : fit.offline().subList(first, fit.offline().size()))
                .stream().sorted(Comparator.comparingInt(type -> -type.count())).toList();
    }

    public List<LogFit.Online> onlineTypes() {
        return fit.online().stream()
                .sorted(Comparator.comparingInt(type -> -type.count()))
                .toList();
    }

    /** Returns the columns of the table of a side that waits, for the console and the page alike. */
    public static List<Column<LogFit.Offline>> waitingColumns(LogSide side) {
        return List.of(
                Column.left(side.word() + " type", type -> Optional.of(Text.shorten(type.name(), 28))),
                Column.right("arrivals", type -> Optional.of(Figures.count(type.count()))),
                Column.left("arrival rate", type -> Optional.of(rate(type.arrivalRate()))),
                Column.right("abandoned", type -> Optional.of(Figures.count(type.abandonments()))),
                Column.left(
                        "departure rate",
                        type -> Optional.of(
                                type.patienceGiven()
                                        ? Figures.significant(
                                                        type.departureRate().estimate(), 3) + " (given)"
                                        : rate(type.departureRate()))));
    }

    public static List<Column<LogFit.Online>> onlineColumns() {
        return List.of(
                Column.left("online type", type -> Optional.of(Text.shorten(type.name(), 28))),
                Column.right("arrivals", type -> Optional.of(Figures.count(type.count()))),
                Column.left("arrival rate", type -> Optional.of(rate(type.arrivalRate()))));
    }

    private static String rate(Interval rate) {
        return Figures.significant(rate.estimate(), 3) + " (" + Figures.significant(rate.lower(), 3) + " to "
                + Figures.significant(rate.upper(), 3) + ")";
    }
}
