package org.stmatch.maven.report.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stmatch.maven.report.Column;
import org.stmatch.maven.report.Text;
import org.stmatch.verification.Verdict;

/**
 * Pieces of GitHub- and GitLab-flavoured Markdown. Users' text goes in code spans and fences: backslashes would not
 * stop those sites from turning it into mentions, issue links, emoji or formulas.
 */
final class Markdown {
    private static final Pattern BACKTICKS = Pattern.compile("`+");
    private static final int NAME_LENGTH = 80;

    private Markdown() {}

    static String code(String name) {
        String text = Text.shorten(name, NAME_LENGTH);
        String ticks = "`".repeat(longestBacktickRun(text) + 1);
        String padding = ticks.length() > 1 || !text.equals(text.strip()) || text.isEmpty() ? " " : "";
        return ticks + padding + text + padding + ticks;
    }

    static String fenced(List<String> lines) {
        String text = String.join("\n", lines);
        String fence = "`".repeat(Math.max(3, longestBacktickRun(text) + 1));
        return fence + "text\n" + text + "\n" + fence;
    }

    static <T> String table(List<Column<T>> columns, List<T> rows) {
        List<Column<T>> used = Column.used(columns, rows);
        List<String> lines = new ArrayList<>();
        lines.add(row(used.stream().map(Column::title)));
        lines.add(row(used.stream().map(column -> column.rightAligned() ? "--:" : "---")));
        rows.forEach(item -> lines.add(row(used.stream().map(column -> column.text(item)))));
        return String.join("\n", lines);
    }

    static String verdict(Verdict verdict) {
        return switch (verdict) {
            case PASS -> "✅ PASS";
            case INCONCLUSIVE -> "❓ INCONCLUSIVE";
            case FAIL -> "❌ FAIL";
            case ERROR -> "⛔ ERROR";
        };
    }

    /** A bar ends a cell even inside a code span. */
    private static String row(Stream<String> cells) {
        return cells.map(cell -> cell.replace("|", "\\|")).collect(Collectors.joining(" | ", "| ", " |"));
    }

    private static int longestBacktickRun(String text) {
        return BACKTICKS
                .matcher(text)
                .results()
                .mapToInt(run -> run.end() - run.start())
                .max()
                .orElse(0);
    }
}
