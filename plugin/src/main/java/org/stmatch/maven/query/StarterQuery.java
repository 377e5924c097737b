package org.stmatch.maven.query;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stmatch.fixtures.internal.csv.CsvHeader;
import org.stmatch.fixtures.internal.csv.CsvTable;
import org.stmatch.fixtures.internal.log.LogColumn;
import org.stmatch.fixtures.internal.text.FileProblemsException;
import org.stmatch.fixtures.internal.text.Numeral;
import org.stmatch.fixtures.internal.text.Problems;
import org.stmatch.fixtures.internal.text.TextFile;
import org.stmatch.fixtures.internal.text.TypedText;
import org.stmatch.internal.Figures;
import org.stmatch.logs.internal.LogSide;

/** Writes a query to start from, for a file that is no log as it stands. It quotes no cell but sides and outcomes. */
public final class StarterQuery {
    private static final int ROWS_SAMPLED = 100_000;
    private static final int MOST_VALUES = 1000;
    private static final int MOST_WORDS = 8;
    private static final int COLUMNS_SHOWN = 30;
    private static final List<String> SIDES =
            Stream.of(LogSide.values()).map(LogSide::word).toList();
    private static final List<String> OUTCOMES = List.of("abandoned", "matched", "waiting");
    private static final Pattern TIME = Pattern.compile(".*\\d[-/.:]\\d+[-/.:]\\d.*|.*\\d:\\d\\d.*|\\d{10,}(\\.\\d+)?");
    private static final Pattern MISSING = Pattern.compile("|null|\\\\n|na|nan", Pattern.CASE_INSENSITIVE);

    private final List<String> columns;
    private final Map<String, Set<String>> values = new HashMap<>();
    private final Set<String> taken = new HashSet<>();
    private int rows;

    private StarterQuery(List<String> columns) {
        this.columns = columns;
    }

    /** Returns advice with a query, unless the file's fault is of a kind that no query mends. */
    public static Optional<String> adviceFor(Path file, String typed) {
        try {
            if (Files.isDirectory(file)) {
                try (Stream<Path> parts = Files.list(file)) {
                    return parts.map(part -> String.valueOf(part.getFileName()))
                            .filter(name -> name.matches("[^._].*\\.(csv|tsv|parquet|json|jsonl)(\\.gz)?"))
                            .sorted()
                            .findFirst()
                            .map(name ->
                                    advice(allOf(typed + "/*" + name.replaceFirst(".*?(\\.\\w+(\\.gz)?)$", "$1"))));
                }
            }
            if (typed.matches("(?i).*\\.(parquet|json|jsonl|ndjson)(\\.gz)?") && Files.exists(file)) {
                return Optional.of(advice(allOf(typed)));
            }
            return TextFile.parseLog(file, new Problems(""), text -> ofTable(text, typed));
        } catch (IOException | FileProblemsException reportedAlready) {
            return Optional.empty();
        }
    }

    private static String allOf(String files) {
        return "SELECT * FROM " + SqlScript.literal(files) + ";";
    }

    private static String advice(String query) {
        return "A query can make a log of it. Start from this one, save it as log.sql,"
                + " and run fit with -Dstmatch.query=log.sql in place of stmatch.log:\n" + query;
    }

    private static Optional<String> ofTable(TextFile text, String typed) throws IOException {
        Optional<CsvHeader> ours = CsvHeader.completeIn(text, LogColumn.FORM);
        Optional<CsvHeader> header =
                ours.isPresent() ? ours.map(CsvHeader::withAllColumns) : CsvHeader.ofAnyTable(text);
        // A first row with times in it is no header, and may be personal.
        if (header.isEmpty()
                || header.get().cells().stream()
                        .anyMatch(cell ->
                                TIME.matcher(cell).matches() || Numeral.isNumber(cell) || SIDES.contains(cell))) {
            return Optional.empty();
        }
        StarterQuery starter = new StarterQuery(header.get().cells().stream()
                .filter(cell -> !cell.isEmpty())
                .distinct()
                .toList());
        starter.sample(text, header.get());
        return starter.query(typed)
                .map(query -> "Its columns are " + Figures.some(starter.columns, COLUMNS_SHOWN, TypedText::quoted)
                        + ".\n" + advice(query));
    }

    private void sample(TextFile text, CsvHeader header) throws IOException {
        CsvTable table = new CsvTable(header, new Problems(""));

        table.findRow(text, () -> {
            for (String column : columns) {
                String cell = table.cell(header.cells().indexOf(column));
                if (valuesOf(column).size() < MOST_VALUES
                        && !MISSING.matcher(cell).matches()) {
                    values.computeIfAbsent(column, unused -> new TreeSet<>()).add(cell);
                }
            }
            return ++rows == ROWS_SAMPLED;
        });
    }

    private Optional<String> query(String file) {
        Map<String, Optional<String>> chosen = new LinkedHashMap<>();
        List.of("side", "type", "arrival", "end", "outcome")
                .forEach(title ->
                        chosen.put(title, take(column -> TypedText.bare(column).equals(title))));
        boolean hasOurColumns = Stream.of("side", "type", "arrival")
                        .allMatch(title -> taken.stream().map(TypedText::bare).anyMatch(title::equals))
                && Objects.requireNonNull(chosen.get("end")).isPresent()
                        == Objects.requireNonNull(chosen.get("outcome")).isPresent();
        Map<String, Predicate<String>> guesses = new LinkedHashMap<>();
        guesses.put("side", column -> isAmong(column, SIDES) || column.matches("(?i)role"));
        guesses.put("outcome", column -> isAmong(column, OUTCOMES) || column.matches("(?i).*(status|state|result)"));
        guesses.put("arrival", this::holdsTimes);
        guesses.put("end", this::holdsTimes);
        guesses.put(
                "type",
                column -> valuesOf(column).size() < Math.min(MOST_VALUES, Math.max(MOST_WORDS, rows / 2))
                        && !holdsTimes(column)
                        && !column.matches("(?i).*(id|name|lon|lng|lat|itude)"));
        guesses.forEach((title, guess) -> chosen.computeIfPresent(title, (same, named) -> named.or(() -> take(guess))));
        List<String> lines = new ArrayList<>();
        chosen.forEach((title, column) ->
                lines.add(expression(title, column) + " AS " + (title.equals("end") ? "\"end\"" : title)));
        boolean hasOwnWords = lines.stream().anyMatch(line -> line.startsWith("CASE"));
        return Optional.of("SELECT " + String.join(",\n", lines) + "\nFROM read_csv(" + SqlScript.literal(file)
                        + ", all_varchar = true);")
                .map(query -> query
                        + (lines.stream().anyMatch(line -> line.contains("'?'"))
                                ? "\n-- Replace each '?'. The sides are " + String.join(", ", SIDES)
                                        + "; the outcomes are " + String.join(", ", OUTCOMES)
                                        + ".\n-- If the other side has a table of its own, add its rows with UNION ALL."
                                : ""))
                .filter(query -> hasOwnWords || !hasOurColumns);
    }

    private Optional<String> take(Predicate<String> test) {
        Optional<String> column = columns.stream()
                .filter(one -> !taken.contains(one))
                .filter(test)
                .findFirst();
        column.ifPresent(taken::add);
        return column;
    }

    private Set<String> valuesOf(String column) {
        return values.getOrDefault(column, Set.of());
    }

    private boolean isAmong(String column, List<String> words) {
        return !valuesOf(column).isEmpty()
                && valuesOf(column).stream().allMatch(value -> words.contains(value.toLowerCase(Locale.ROOT)));
    }

    private boolean holdsTimes(String column) {
        return !valuesOf(column).isEmpty() && valuesOf(column).stream().allMatch(TIME.asMatchPredicate());
    }

    private String expression(String title, Optional<String> column) {
        if (column.isEmpty()) {
            return title.equals("end") || title.equals("outcome") ? "NULL" : "'?'";
        }
        String name = SqlScript.name(column.get());
        List<String> words = title.equals("side") ? SIDES : title.equals("outcome") ? OUTCOMES : List.of();
        Set<String> found = valuesOf(column.get());
        // Only a few short words can be a team's own names for ours. Anything else may be a cell that has slipped.
        if (words.isEmpty()
                || found.size() > MOST_WORDS
                || found.stream().anyMatch(value -> !value.matches("[\\p{L}\\d_ -]{1,30}"))
                || found.isEmpty()
                || found.stream()
                        .anyMatch(value -> title.equals("side") && SIDES.contains(value.toLowerCase(Locale.ROOT)))
                || isAmong(column.get(), words)) {
            return name;
        }
        return "CASE " + name
                + found.stream()
                        .filter(value -> !words.contains(value.toLowerCase(Locale.ROOT)))
                        .map(value -> " WHEN " + SqlScript.literal(value) + " THEN '?'")
                        .collect(Collectors.joining())
                + " ELSE " + name + " END";
    }
}
