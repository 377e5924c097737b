package org.stmatch.maven.report;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A column of a text table.
 *
 * @param cell gives a row's text, or none
 */
public record Column<T>(String title, boolean rightAligned, Function<T, Optional<String>> cell) {
    public static <T> Column<T> left(String title, Function<T, Optional<String>> cell) {
        return new Column<>(title, false, cell);
    }

    public static <T> Column<T> right(String title, Function<T, Optional<String>> cell) {
        return new Column<>(title, true, cell);
    }

    /** Returns the columns that have something to say about one of the rows. */
    public static <T> List<Column<T>> used(List<Column<T>> columns, List<T> rows) {
        return columns.stream()
                .filter(column -> rows.stream().map(column.cell).anyMatch(Optional::isPresent))
                .toList();
    }

    /** Returns a line of titles and one line for each row, indented and aligned, without the unused columns. */
    public static <T> List<String> layOut(List<Column<T>> columns, List<T> rows) {
        List<List<String>> padded =
                used(columns, rows).stream().map(column -> column.padded(rows)).toList();
        return IntStream.rangeClosed(0, rows.size())
                .mapToObj(line -> padded.stream()
                        .map(cells -> "  " + cells.get(line))
                        .collect(Collectors.joining())
                        .stripTrailing())
                .toList();
    }

    public String text(T row) {
        return cell.apply(row).orElse("");
    }

    private List<String> padded(List<T> rows) {
        List<String> cells =
                Stream.concat(Stream.of(title), rows.stream().map(this::text)).toList();
        int width = cells.stream().mapToInt(Text::length).max().orElseThrow();
        return cells.stream()
                .map(text -> {
                    String padding = " ".repeat(width - Text.length(text));
                    return rightAligned ? padding + text : text + padding;
                })
                .toList();
    }
}
