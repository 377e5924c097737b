package org.stmatch.maven.query;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.stmatch.fixtures.internal.text.TypedText;
import org.stmatch.maven.fork.TaskException;

/** Sets the dates that DuckDB has guessed beside the text that it guessed them from. A log's own rules then apply. */
record GuessedDates(Database database, SqlScript script, Optional<String> dateOrder) {
    private static final Pattern CSV =
            Pattern.compile(".*\\.(csv|tsv|txt|log|dat)(\\.gz|\\.zst)?", Pattern.CASE_INSENSITIVE);
    private static final Pattern JSON =
            Pattern.compile(".*\\.(json|jsonl|ndjson)(\\.gz|\\.zst)?", Pattern.CASE_INSENSITIVE);
    private static final Pattern NO_GUESS = Pattern.compile(
            "all_varchar|dateformat|date_format|timestampformat|timestamp_format", Pattern.CASE_INSENSITIVE);
    private static final Pattern READ_BY_NAME =
            Pattern.compile("read_(csv|(nd)?json)\\w*\\s*\\(", Pattern.CASE_INSENSITIVE);
    private static final Pattern ALL_COLUMNS =
            Pattern.compile("(select|\\.|,)\\s*\\*|columns\\s*\\(|^\\s*from", Pattern.CASE_INSENSITIVE);

    /** Returns notes on the guesses that the data bear out, or throws {@link TaskException} for one that they do not. */
    List<String> check() throws SQLException {
        List<String> notes = new ArrayList<>();
        for (String file : script.literals()) {
            String call = callOf(file);
            boolean isJson = call.isEmpty()
                    ? JSON.matcher(file).matches()
                    : call.toLowerCase(Locale.ROOT).matches("read_\\w*json.*");
            if ((isJson || !call.isEmpty() || CSV.matcher(file).matches())
                    && !NO_GUESS.matcher(call).find()) {
                String guessed =
                        !call.isEmpty() ? call : (isJson ? "read_json(" : "read_csv(") + SqlScript.literal(file) + ")";
                for (String column : datesIn(guessed)) {
                    String text = isJson
                            ? "read_json(" + SqlScript.literal(file) + ", columns = {" + SqlScript.literal(column)
                                    + ": 'VARCHAR'})"
                            : guessed.substring(0, guessed.length() - 1) + ", all_varchar = true)";
                    judge(file, column, guessed, text).ifPresent(notes::add);
                }
            }
        }
        return notes;
    }

    /** Returns the call that reads a file, with its options, or nothing if the file is only named. */
    private String callOf(String file) {
        String code = script.code();
        for (Matcher call = READ_BY_NAME.matcher(code); call.find(); ) {
            int end = SqlScript.endOfCall(code, call.start());
            if (code.substring(call.start(), end).contains(SqlScript.literal(file))) {
                return code.substring(call.start(), end);
            }
        }
        return "";
    }

    /** Returns the columns that were taken for dates, and that the query may use. */
    private List<String> datesIn(String table) {
        String code = script.code().toLowerCase(Locale.ROOT);
        try {
            return database.columnsOf(table).entrySet().stream()
                    .filter(column -> column.getValue().equals("DATE")
                            || column.getValue().startsWith("TIMESTAMP"))
                    .map(Map.Entry::getKey)
                    .filter(column -> code.contains(column.toLowerCase(Locale.ROOT))
                            || ALL_COLUMNS.matcher(code).find())
                    .toList();
        } catch (SQLException noSuchFile) {
            // A string may look like the name of a file and be none.
            return List.of();
        }
    }

    private Optional<String> judge(String file, String column, String guessed, String text) throws SQLException {
        String name = SqlScript.name(column);
        List<String> found =
                database.rows("""
        SELECT min(cell), bool_or(greatest(a, b) > 12), bool_or(a <> b), bool_or(length(c) = 2),
               bool_and(day(value) = a), bool_and(month(value) = a), bool_and(length(c) = 4 OR year(value) %% 100 = c::INT)
        FROM (SELECT cell, value, parts.a::INT AS a, parts.b::INT AS b, parts.c AS c
              FROM (SELECT cell, value, regexp_extract(cell, '^\\s*(\\d\\d?)[-/. ]+(\\d\\d?)[-/. ]+(\\d{4}|\\d\\d)', ['a', 'b', 'c']) AS parts
                    FROM (SELECT %s AS value FROM %s) POSITIONAL JOIN (SELECT %s::VARCHAR AS cell FROM %s))
              WHERE parts.a <> '')
        """.formatted(name, guessed, name, text)).get(0);
        List<Boolean> holds = found.stream().map(Boolean::parseBoolean).toList();
        boolean shortYear = holds.get(3);
        if (found.get(0).isEmpty() || (!shortYear && !holds.get(2))) {
            return Optional.empty();
        }
        String order = !holds.get(6) ? "year-first" : holds.get(4) ? "day-first" : "month-first";
        String guess = "DuckDB read the column " + TypedText.quoted(column) + " of " + file + " as " + order;
        if (dateOrder.map(order::equals).orElse(holds.get(1) && !shortYear)) {
            return Optional.of(guess + (dateOrder.isPresent() ? "" : ", as the file shows"));
        }
        throw new TaskException(
                guess + ", but "
                        + dateOrder
                                .map(given -> "dateOrder is " + given)
                                .orElse("a date such as " + TypedText.quoted(found.get(0))
                                        + " can be read in more ways")
                        + "\n"
                        + (dateOrder.isEmpty() && holds.get(6)
                                ? "if that is right, set dateOrder to " + order + "; else "
                                : "")
                        + "give read_csv or read_json the form, as in timestampformat = '%m/%d/%Y %H:%M' or dateformat = '%m/%d/%Y'");
    }
}
