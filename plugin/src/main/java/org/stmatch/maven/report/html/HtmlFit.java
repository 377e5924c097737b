package org.stmatch.maven.report.html;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.stmatch.internal.Figures;
import org.stmatch.logs.LogFit;
import org.stmatch.logs.internal.Waits;
import org.stmatch.maven.report.Column;
import org.stmatch.maven.report.FitReport;
import org.stmatch.maven.report.Text;

/** The text of fit.html: the log, drawn against the model that was fitted to it. */
public final class HtmlFit {
    private static final int CURVES = 6;
    private static final int TYPES_SHOWN = 100;
    private static final int CURVE_POINTS = 300;

    /** The last few waits say little, and would squeeze the rest of a curve into a corner. */
    private static final double SHARE_OF_WAITS_SHOWN = 0.98;

    private HtmlFit() {}

    public static String of(FitReport report) {
        Document page = Html.emptyPage("stmatch: fit of " + Text.line(report.name()));
        Element main = page.body().appendElement("main");
        Element header = Html.add(main, "header", report.warnings().isEmpty() ? "pass" : "inconclusive");
        Element title = header.appendElement("h1");
        Html.text(title, "small", "", "stmatch fit ");
        title.appendText(Text.shorten(report.name(), 60));
        Element words = header.appendElement("div");
        Html.text(words, "p", "lead", report.summary());
        report.notes().forEach(note -> Html.text(words, "p", "quiet", capitalised(note)));
        addWarnings(section(main, "Where the model does not hold"), report.warnings());
        Element arrivals = section(main, "Arrivals over time");
        addLegend(
                arrivals,
                Map.entry("seen", "in the log"),
                Map.entry("model", "the fitted constant rate"),
                Map.entry("band", "where a steady stream would be 19 times in 20"));
        ArrivalPlots plots = new ArrivalPlots(report.log());
        report.log()
                .types()
                .sides()
                .forEach(side -> plots.add(
                        Html.add(arrivals, "div", "pair"),
                        capitalised(side.word()),
                        report.log().arrivalsOf(side)));
        addPatience(section(main, "Patience: the share that would still be waiting, if no one were matched"), report);
        Element rates = section(main, "Rates " + report.log().axis().perUnit() + ", with 95% intervals");
        report.waitingSides().forEach(side -> addTable(rates, FitReport.waitingColumns(side), report.typesOn(side)));
        if (!report.onlineTypes().isEmpty()) {
            addTable(rates, FitReport.onlineColumns(), report.onlineTypes());
        }
        Html.text(
                main.appendElement("footer"),
                "p",
                "",
                "The intervals hold as far as the model does. They describe this period, and say nothing of another.");
        return page.outerHtml() + "\n";
    }

    private static Element section(Element parent, String title) {
        Element section = Html.add(parent, "section", "card fit");
        Html.text(section, "h2", "", title);
        return section;
    }

    private static void addWarnings(Element section, List<String> warnings) {
        if (warnings.isEmpty()) {
            Html.text(section, "p", "", "No departure from the model was found.");
        }
        warnings.forEach(warning -> Html.text(section, "p", "message inconclusive", capitalised(warning) + "."));
    }

    private static void addPatience(Element section, FitReport report) {
        List<LogFit.Offline> types = report.fit().offline();
        List<Integer> measured = IntStream.range(0, types.size())
                .boxed()
                .filter(index -> !types.get(index).patienceGiven())
                .sorted(Comparator.comparingInt(index -> -types.get(index).count()))
                .limit(CURVES)
                .toList();
        if (measured.isEmpty()) {
            Html.text(section, "p", "", "The log shows no abandonment, so there is no curve to draw.");
            return;
        }
        addLegend(
                section, Map.entry("seen", "in the log (Kaplan-Meier)"), Map.entry("model", "the fitted exponential"));
        Element grid = Html.add(section, "div", "curves");
        List<Waits> waits = Waits.byType(report.log());
        for (int index : measured) {
            LogFit.Offline type = types.get(index);
            double[] exits = waits.get(index).exits();
            double shown = exits[(int) (SHARE_OF_WAITS_SHOWN * exits.length)];
            double end = Math.min(exits[exits.length - 1], Plot.roundedUp(shown > 0 ? shown : exits[exits.length - 1]));

            double rate = type.departureRate().estimate();
            Plot plot = new Plot(
                    grid,
                    Text.shorten(report.log().types().labelOf(index), 60) + ": "
                            + Figures.count(type.abandonments(), "abandonment"),
                    "After " + report.log().axis().length(end) + ", "
                            + Figures.percent(report.fit().survival(index, end), 0)
                            + " would be waiting, and by the exponential "
                            + Figures.percent(StrictMath.exp(-rate * end), 0),
                    Plot.roundedUp(end),
                    1);
            plot.steps(
                    "seen",
                    IntStream.rangeClosed(1, CURVE_POINTS)
                            .mapToDouble(point -> report.fit().survival(index, end * point / CURVE_POINTS))
                            .toArray(),
                    end);
            plot.curve("model", wait -> StrictMath.exp(-rate * wait), CURVE_POINTS / 4);
            plot.label(wait -> wait == 0 ? "0" : report.log().axis().length(wait), share -> Figures.percent(share, 0));
        }
    }

    @SafeVarargs
    private static void addLegend(Element parent, Map.Entry<String, String>... keys) {
        Element legend = Html.add(parent, "ul", "legend");
        for (Map.Entry<String, String> key : keys) {
            Html.addKey(legend, key.getKey(), key.getValue());
        }
    }

    private static <T> void addTable(Element parent, List<Column<T>> columns, List<T> types) {
        int all = types.size();
        List<T> shown = types.subList(0, Math.min(TYPES_SHOWN, all));
        Element body = Html.table(
                parent,
                all > shown.size()
                        ? "The " + shown.size() + " largest of " + Figures.count(all, "type") + "; all are in fit.json"
                        : "",
                columns.stream().map(column -> capitalised(column.title())).toList());
        shown.forEach(type -> Html.row(
                body,
                columns.get(0).text(type),
                columns.stream().skip(1).map(column -> column.text(type)).toArray(String[]::new)));
    }

    /** A sentence that starts with a setting's name keeps its spelling. */
    private static String capitalised(String text) {
        return text.matches("(?s)[a-z]+[ :].*|[a-z]+")
                ? Character.toUpperCase(text.charAt(0)) + text.substring(1)
                : text;
    }
}
