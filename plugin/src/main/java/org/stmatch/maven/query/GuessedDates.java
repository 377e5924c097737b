package org.stmatch.maven.query;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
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
    private static final Pattern READ_CALL = Pattern.compile(
            "read_(?:csv|(?<json>(?:nd)?json))\\w*\\s*\\(\\s*(?<files>'(?:[^']|'')*+'|\\[[^]]*])",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern ALL_COLUMNS =
            Pattern.compile("(select|\\.|,)\\s*\\*|columns\\s*\\(|^\\s*from", Pattern.CASE_INSENSITIVE);

    /**
     * Returns notes on the guesses that the data bear out, or throws {@link TaskException} for one that they do not.
     */
    List<String> check() throws SQLException {
        List<String> notes = new ArrayList<>();
        for (Reading reading : readings()) {
            for (String column : NO_GUESS.matcher(reading.call).find() ? List.<String>of() : datesIn(reading.call)) {
                try {
                    judge(reading, column).ifPresent(notes::add);
                } catch (SQLException notAsText) {
                    notes.add("DuckDB guessed the form of the dates in " + TypedText.quoted(column)
                            + ", and the guess could not be checked; look at the log's first and last day");
                }
            }
        }
        return notes;
    }

    /** A call that reads some files, and its first argument. */
    private record Reading(String call, String files, boolean isJson) {
        String asText(String column) {
            return isJson
                    ? "read_json(" + files + ", columns = {" + SqlScript.literal(column) + ": 'VARCHAR'})"
                    : call.substring(0, call.length() - 1) + ", all_varchar = true)";
        }
    }

    /** Returns the query's own calls, and one for each file that it only names. */
    private List<Reading> readings() {
        String code = script.code();
        List<Reading> readings = new ArrayList<>();
        for (Matcher call = READ_CALL.matcher(code); call.find(); ) {
            readings.add(new Reading(
                    code.substring(call.start(), SqlScript.endOfCall(code, call.start())),
                    call.group("files"),
                    call.group("json") != null));
        }
        for (String name : script.literals()) {
            String file = SqlScript.literal(name);
            boolean isJson = JSON.matcher(name).matches();
            if ((isJson || CSV.matcher(name).matches())
                    && readings.stream().noneMatch(reading -> reading.files.contains(file))) {
                readings.add(new Reading((isJson ? "read_json(" : "read_csv(") + file + ")", file, isJson));
            }
        }
        return readings;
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

    private Optional<String> judge(Reading reading, String column) throws SQLException {
        String name = SqlScript.name(column);
        List<String> found = database.rows("""
        SELECT min(cell), bool_or(greatest(a, b) > 12), bool_or(a <> b), bool_or(length(c) = 2),
               bool_and(day(value) = a),  bool_and(length(c) = 4 OR year(value) %% 100 = c::INT)
        FROM (SELECT cell, value, parts.a::INT AS a, parts.b::INT AS b, parts.c AS c
              FROM (SELECT cell, value, regexp_extract(cell, '^\\s*(\\d\\d?)[-/. ]+(\\d\\d?)[-/. ]+(\\d{4}|\\d\\d)', ['a', 'b', 'c']) AS parts
                    FROM (SELECT %s AS value FROM %s) POSITIONAL JOIN (SELECT %s::VARCHAR AS cell FROM %s))
              WHERE parts.a <> '')
        """.formatted(name, reading.call, name, reading.asText(column)))
                .get(0);
        IntPredicate holds = place -> Boolean.parseBoolean(found.get(place));
        boolean showsOrder = holds.test(1);
        boolean orderMatters = holds.test(2);
        boolean shortYear = holds.test(3);
        boolean dayFirst = holds.test(4);
        boolean yearLast = holds.test(5);
        if (!shortYear && !orderMatters) {
            return Optional.empty();
        }
        String order = !yearLast ? "year-first" : dayFirst ? "day-first" : "month-first";
        String guess = "DuckDB read the column " + TypedText.quoted(column) + " of " + reading.files + " as " + order;
        if (dateOrder.map(order::equals).orElse(showsOrder && !shortYear)) {
            return Optional.of(guess + (dateOrder.isPresent() ? "" : ", as the file shows"));
        }
        throw new TaskException(guess + ", but "
                + dateOrder
                        .map(given -> "dateOrder is " + given)
                        .orElse("a date such as " + TypedText.quoted(found.get(0)) + " can be read in more ways")
                + "\n"
                + (dateOrder.isEmpty() && yearLast ? "if that is right, set dateOrder to " + order + "; else " : "")
                + "give read_csv or read_json the form, as in timestampformat"
                + " = '%m/%d/%Y %H:%M' or dateformat = '%m/%d/%Y'");
    }
}
