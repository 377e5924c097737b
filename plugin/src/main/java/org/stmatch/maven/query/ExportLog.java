package org.stmatch.maven.query;

import java.sql.SQLException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stmatch.fixtures.internal.csv.TableForm;
import org.stmatch.fixtures.internal.log.LogColumn;
import org.stmatch.fixtures.internal.log.LogSettings;
import org.stmatch.fixtures.internal.text.TypedText;
import org.stmatch.internal.Figures;
import org.stmatch.internal.Reason;
import org.stmatch.maven.fork.Task;
import org.stmatch.maven.fork.TaskException;

/** Runs a query, and writes the columns of its result that a log uses. */
record ExportLog(String sql, LogSettings settings, String output, String scratch) implements Task<ExportLog.Result> {
    private static final String TABLE = "stmatch_log";
    private static final String KEEP = "CREATE TEMP TABLE " + TABLE + " AS ";
    private static final Pattern DOWNLOAD =
            Pattern.compile("(force\\s+)?install\\b|update\\s+extensions\\b", Pattern.CASE_INSENSITIVE);
    private static final int LINES_SHOWN = 12;
    private static final int COLUMNS_SHOWN = 30;

    /**
     * What the user should know, and what the query may have read.
     *
     * @param inputs the files that its strings name
     */
    record Result(List<String> notes, List<String> inputs) {}

    @Override
    public Result run(Consumer<String> progress) {
        SqlScript script = SqlScript.of(sql);
        if (script.statements().isEmpty()) {
            throw new TaskException("the file holds no SQL; write a SELECT that gives side, type and arrival");
        }
        try (Database database = new Database(zoneName(), scratch)) {
            execute(script, database);
            List<String> notes = new GuessedDates(database, script, settings.get(LogSettings.DATE_ORDER)).check();
            Map<String, String> types = database.columnsOf(TABLE);
            Map<String, String> used = usedColumns(List.copyOf(types.keySet()));
            List<String> instants = used.values().stream()
                    .filter(column -> "TIMESTAMP WITH TIME ZONE".equals(types.get(column)))
                    .toList();
            if (settings.zone().isEmpty() && !instants.isEmpty()) {
                requireSameInAnyZone(script, instants, database);
            }
            export(used, database);
            return new Result(notes, inputsOf(script, database));
        } catch (SQLException e) {
            throw new TaskException(describe(e));
        }
    }

    /** DuckDB gives a time without an offset its own zone, in silence. Only a second run in another zone shows that. */
    private void requireSameInAnyZone(SqlScript script, List<String> instants, Database inUtc) throws SQLException {
        String checksum = instants.stream()
                .map(column -> "sum(hash(epoch_us(" + SqlScript.name(column) + ")))")
                .collect(Collectors.joining(", ", "SELECT ", " FROM " + TABLE));
        try (Database elsewhere = new Database("Asia/Kolkata", scratch + "-again")) {
            execute(script, elsewhere);
            if (!elsewhere.rows(checksum).equals(inUtc.rows(checksum))) {
                throw new TaskException("some of the times have an offset and others have none, so the result depends"
                        + " on the time zone; set zone to that of those without, such as UTC or Europe/Berlin");
            }
        }
    }

    private static void execute(SqlScript script, Database database) {
        for (int index = 0; index < script.statements().size(); index++) {
            execute(script.statements().get(index), index == script.statements().size() - 1, database);
        }
    }

    /** DuckDB knows places, and of fixed offsets only the whole hours, with their sign turned. */
    private String zoneName() {
        ZoneId zone = settings.zone().orElse(ZoneOffset.UTC);
        if (!(zone.normalized() instanceof ZoneOffset offset)) {
            return zone.getId();
        }
        int hours = offset.getTotalSeconds() / 3600;
        if (offset.getTotalSeconds() != 3600 * hours) {
            throw new TaskException("DuckDB has no zone " + zone + "; set zone to a place, such as Asia/Kolkata");
        }
        return hours == 0 ? "UTC" : "Etc/GMT" + (hours > 0 ? "-" : "+") + Math.abs(hours);
    }

    private static void execute(SqlScript.Statement statement, boolean isLast, Database database) {
        String place = "the statement on line " + statement.line();
        if (DOWNLOAD.matcher(statement.text()).lookingAt()) {
            throw new TaskException(place
                    + " would download an extension, which a query may not; export that data to CSV, JSON or Parquet");
        }
        try {
            // The empty lines make DuckDB count lines as the file does.
            database.execute("\n".repeat(statement.line() - 1) + (isLast ? KEEP : "") + statement.text());
        } catch (SQLException e) {
            throw new TaskException(place + " failed"
                    + (isLast && !statement.text().matches("(?is)(select|with|from|values|\\().*")
                            ? ", and as the last it must be a SELECT"
                            : "")
                    + ": " + describe(e));
        }
    }

    private static String describe(SQLException failure) {
        return Reason.of(failure)
                .replace(KEEP, "")
                .lines()
                .filter(line -> !line.matches("[\\s^]*"))
                .limit(LINES_SHOWN)
                .collect(Collectors.joining("\n"));
    }

    /** Returns the result's column for each of the log's. */
    private Map<String, String> usedColumns(List<String> found) {
        TableForm form = LogColumn.formFor(settings);
        Map<String, String> used = new LinkedHashMap<>();
        for (String title : form.columns()) {
            List<String> alike = found.stream()
                    .filter(column -> form.titled(column).equals(Optional.of(title)))
                    .toList();
            if (alike.size() > 1) {
                throw new TaskException(
                        "the result has the columns " + String.join(" and ", alike) + "; keep one as " + title);
            }
            alike.forEach(column -> used.put(title, column));
        }
        List<String> missing = form.missingFrom(List.copyOf(used.keySet()));
        if (!missing.isEmpty()) {
            throw new TaskException("the result has no column " + String.join(" or ", missing) + ", only "
                    + Figures.some(found, COLUMNS_SHOWN, TypedText::quoted) + "; name each with AS");
        }
        return used;
    }

    /** The rows are sorted, so that the same data give the same file. */
    private void export(Map<String, String> columns, Database database) throws SQLException {
        String chosen = columns.entrySet().stream()
                .map(column -> SqlScript.name(column.getValue()) + " AS " + SqlScript.name(column.getKey()))
                .collect(Collectors.joining(", "));
        String order = Stream.concat(Stream.of("arrival"), columns.keySet().stream())
                .distinct()
                .map(SqlScript::name)
                .collect(Collectors.joining(", "));
        database.execute("COPY (SELECT " + chosen + " FROM " + TABLE + " ORDER BY " + order + ") TO "
                + SqlScript.literal(output) + " (FORMAT csv, HEADER)");
    }

    private static List<String> inputsOf(SqlScript script, Database database) {
        List<String> inputs = new ArrayList<>();
        for (String literal : script.literals()) {
            try {
                if (literal.matches("(?i)(?!.*://).*(\\.csv|/\\*+)")) {
                    database.rows("FROM glob(" + SqlScript.literal(literal) + ")")
                            .forEach(row -> inputs.add(row.get(0)));
                }
            } catch (SQLException noPath) {
                // Then the query has not read it either.
            }
        }
        return inputs;
    }
}
