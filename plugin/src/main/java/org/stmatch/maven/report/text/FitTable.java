package org.stmatch.maven.report.text;

import java.util.ArrayList;
import java.util.List;
import org.stmatch.internal.Figures;
import org.stmatch.maven.report.Column;
import org.stmatch.maven.report.FitReport;
import org.stmatch.maven.report.Text;

/** A fit as lines for a build log. */
public final class FitTable {
    private static final int TYPES_SHOWN = 12;

    private FitTable() {}

    public static List<String> lines(FitReport report) {
        List<String> head =
                new ArrayList<>(List.of("Fitted " + Text.shorten(report.name(), 200) + ": " + report.summary()));
        report.notes().forEach(note -> head.add("  " + Text.line(note)));
        head.add("  ranges are 95% intervals, which hold as far as the model does");
        List<List<String>> blocks = new ArrayList<>(List.of(head));
        report.waitingSides().forEach(side -> blocks.add(table(FitReport.waitingColumns(side), report.typesOn(side))));
        if (!report.onlineTypes().isEmpty()) {
            blocks.add(table(FitReport.onlineColumns(), report.onlineTypes()));
        }
        blocks.add(List.of());
        return ConsoleReport.spaced(blocks);
    }

    private static <T> List<String> table(List<Column<T>> columns, List<T> types) {
        int all = types.size();
        List<T> shown = types.subList(0, Math.min(TYPES_SHOWN, all));
        List<String> lines = new ArrayList<>(Column.layOut(columns, shown));
        if (all > shown.size()) {
            lines.add("  (" + Figures.count(all - shown.size(), "more type") + " in fit.json)");
        }
        return lines;
    }
}
