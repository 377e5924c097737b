package org.stmatch.bench;

import java.util.Collections;
import java.util.List;

/** Prints a Markdown table row by row, so that a long run shows its progress. */
final class Table {
    private Table() {}

    static void start(String title, List<String> columns) {
        System.out.printf("%n### %s%n%n", title);
        row(columns);
        row(Collections.nCopies(columns.size(), "---"));
    }

    static void row(List<String> cells) {
        System.out.println("| " + String.join(" | ", cells) + " |");
    }
}
