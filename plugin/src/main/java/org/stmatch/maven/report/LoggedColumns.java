package org.stmatch.maven.report;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.stmatch.internal.Figures;
import org.stmatch.logs.internal.LoggedService;
import org.stmatch.verification.internal.model.ServiceOutcome;
import org.stmatch.verification.internal.model.TypeOutcome;

/** A type's service under a policy, each figure beside that of the matcher behind the log. */
public final class LoggedColumns {
    public static final List<Column<TypeOutcome>> ALL = List.of(
            Column.right(
                    "Served",
                    type -> Optional.of(share(type.served().estimate())
                            + inLog(
                                    type,
                                    logged -> Optional.of(Figures.range(logged.served(), LoggedColumns::share))))),
            Column.right(
                    "Mean wait",
                    type -> type.meanWait()
                            .map(wait -> time(wait.estimate())
                                    + inLog(type, logged -> logged.meanWait().map(LoggedColumns::time)))),
            Column.right(
                    "95th percentile",
                    type -> type.profile()
                            .waitAt(0.95)
                            .map(wait -> time(wait)
                                    + inLog(type, logged -> logged.longWait().map(LoggedColumns::time)))));

    private LoggedColumns() {}

    /** Returns the types that the log has figures for, the busiest first. */
    public static List<TypeOutcome> typesOf(ServiceOutcome service) {
        return service.types().stream()
                .filter(type -> type.logged().isPresent())
                .sorted(Comparator.comparingDouble(type -> -type.arrivalRate()))
                .toList();
    }

    private static String inLog(TypeOutcome type, Function<LoggedService, Optional<String>> figure) {
        return type.logged().flatMap(figure).map(text -> " (log " + text + ")").orElse("");
    }

    private static String share(double share) {
        return Figures.percent(share, 1);
    }

    private static String time(double wait) {
        return Figures.significant(wait, 3);
    }
}
