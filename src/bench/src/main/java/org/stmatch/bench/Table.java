package org.stmatch.bench;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.stmatch.internal.Figures;

/** Prints a Markdown table row by row, so that a long run shows its progress. */
final class Table {
    private Table() {}

    static void start(String title, List<String> columns) {
        System.out.printf("%n### %s%n%n", title);
        row(columns);
        row(Collections.nCopies(columns.size(), "---"));
    }

    /** Prints a name, and figures to three digits. */
    static void row(String name, double... figures) {
        row(Stream.concat(Stream.of(name), Arrays.stream(figures).mapToObj(figure -> Figures.significant(figure, 3)))
                .toList());
    }

    static void row(List<String> cells) {
        System.out.println("| " + String.join(" | ", cells) + " |");
    }
}
