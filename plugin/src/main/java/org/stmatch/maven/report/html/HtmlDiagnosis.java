package org.stmatch.maven.report.html;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jsoup.nodes.Element;
import org.stmatch.internal.Figures;
import org.stmatch.verification.Diagnosis;
import org.stmatch.verification.Diagnosis.EdgeRow;
import org.stmatch.verification.Diagnosis.OfflineRow;
import org.stmatch.verification.Diagnosis.OnlineRow;

/** Where the gain went. Each table shows only the few rows that matter most, however large the market. */
final class HtmlDiagnosis {
    private static final int ROWS = 8;

    private HtmlDiagnosis() {}

    static void add(Element parent, Diagnosis diagnosis, Optional<String> timeUnit) {
        addChanges(parent, diagnosis.onlineTypes());
        addOnlineTypes(parent, diagnosis.onlineTypes());
        Element pair = Html.add(parent, "div", "pair");
        addEdges(pair, diagnosis.edges());
        addOfflineTypes(pair, diagnosis.offlineTypes(), timeUnit);
    }

    private static void addChanges(Element parent, List<OnlineRow> types) {
        boolean lost = types.stream().mapToDouble(HtmlDiagnosis::change).sum() <= 0;
        List<OnlineRow> changed = types.stream()
                .filter(type -> change(type) != 0)
                .sorted(Comparator.comparingDouble(type -> lost ? change(type) : -change(type)))
                .toList();
        if (changed.isEmpty()) {
            return;
        }
        Element body = Html.table(
                parent,
                "Change from the baseline, largest " + (lost ? "loss" : "gain") + " first" + part(changed),
                List.of("Type", "Earns", "Change", "Loss (left), gain (right)"));
        double largest = first(changed).stream()
                .mapToDouble(type -> Math.abs(change(type)))
                .max()
                .orElseThrow();
        for (OnlineRow type : first(changed)) {
            Element row = Html.row(body, type.name(), figure(type.gain()), signed(change(type)));
            double half = Math.abs(change(type)) / largest / 2;
            Html.add(Html.meter(row), "i", change(type) < 0 ? "lost" : "won")
                    .attr("style", "width:" + Html.percent(half));
        }
    }

    private static void addOnlineTypes(Element parent, List<OnlineRow> types) {
        Element body = Html.table(
                parent,
                "Gain by type, furthest under the plan first" + part(types),
                List.of(
                        "Type",
                        "Earns",
                        "Plan",
                        "Difference",
                        "Found no one",
                        "Declined",
                        "Earns (bar), plan (outline)"));
        double largest = first(types).stream()
                .mapToDouble(type -> Math.max(type.gain(), type.plannedGain()))
                .max()
                .orElse(0);
        for (OnlineRow type : first(types)) {
            Element row = Html.row(
                    body,
                    type.name(),
                    figure(type.gain()),
                    figure(type.plannedGain()),
                    signed(type.gain() - type.plannedGain()),
                    share(type.foundNoOne()),
                    share(type.declined()));
            Html.compare(row, type.gain() / largest, type.plannedGain() / largest);
        }
        if (types.size() > ROWS) {
            List<OnlineRow> rest = types.subList(ROWS, types.size());
            double gain = rest.stream().mapToDouble(OnlineRow::gain).sum();
            double plan = rest.stream().mapToDouble(OnlineRow::plannedGain).sum();
            String name = Figures.count(rest.size(), "other type");
            Html.row(body, name, figure(gain), figure(plan), signed(gain - plan), "", "", "")
                    .addClass("rest");
        }
    }

    private static void addEdges(Element parent, List<EdgeRow> edges) {
        Element body =
                Html.table(parent, "Edges furthest from the plan", List.of("Edge", "Reward", "Match rate", "Plan"));
        first(edges)
                .forEach(edge -> Html.row(
                        body,
                        edge.offline() + " → " + edge.online(),
                        figure(edge.reward()),
                        figure(edge.matchRate()),
                        figure(edge.plannedMatchRate())));
    }

    private static void addOfflineTypes(Element parent, List<OfflineRow> types, Optional<String> timeUnit) {
        Element body = Html.table(
                parent,
                "Those who wait, most unplanned leavers first" + part(types),
                List.of(
                        "Type",
                        "Abandon",
                        "Plan",
                        "Mean wait" + timeUnit.map(unit -> ", " + unit + "s").orElse(""),
                        "Mean queue"));
        types.stream()
                .sorted(Comparator.comparingDouble(HtmlDiagnosis::unplannedLeavers)
                        .reversed())
                .limit(ROWS)
                .forEach(type -> Html.row(
                        body,
                        type.name(),
                        share(type.abandoned()),
                        share(type.plannedAbandoned()),
                        figure(type.meanWait()),
                        figure(type.meanQueue())));
    }

    /** By Little's law, the mean queue over the mean wait is the arrival rate. */
    private static double unplannedLeavers(OfflineRow type) {
        double rate = (type.abandoned() - type.plannedAbandoned()) * type.meanQueue() / type.meanWait();
        return Double.isFinite(rate) ? rate : 0;
    }

    private static double change(OnlineRow type) {
        return type.gainChange().orElse(0);
    }

    private static <T> List<T> first(List<T> rows) {
        return rows.subList(0, Math.min(ROWS, rows.size()));
    }

    private static String part(List<?> rows) {
        return rows.size() > ROWS ? " (" + ROWS + " of " + Figures.count(rows.size()) + ")" : "";
    }

    private static String figure(double value) {
        return Double.isFinite(value) ? Figures.significant(value, 4) : "–";
    }

    private static String signed(double value) {
        return (value > 0 ? "+" : "") + figure(value);
    }

    private static String share(double value) {
        return Double.isFinite(value) ? Figures.percent(value, 1) : "–";
    }
}
