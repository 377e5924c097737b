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
        return ConsoleReport.spaced(List.of(
                head,
                table(
                        FitReport.offlineColumns(),
                        report.mainOffline(TYPES_SHOWN),
                        report.fit().offline().size()),
                table(
                        FitReport.onlineColumns(),
                        report.mainOnline(TYPES_SHOWN),
                        report.fit().online().size()),
                List.of()));
    }

    private static <T> List<String> table(List<Column<T>> columns, List<T> shown, int all) {
        List<String> lines = new ArrayList<>(Column.layOut(columns, shown));
        if (all > shown.size()) {
            lines.add("  (" + Figures.count(all - shown.size(), "more type") + " in fit.json)");
        }
        return lines;
    }
}
