package org.stmatch.maven.report.html;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.stmatch.Interval;
import org.stmatch.internal.Figures;
import org.stmatch.maven.report.Column;
import org.stmatch.maven.report.LoggedColumns;
import org.stmatch.maven.report.MeasureColumns;
import org.stmatch.maven.report.Text;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.model.IntervalText;
import org.stmatch.verification.internal.model.MeasureOutcome;
import org.stmatch.verification.internal.model.ServiceChange;
import org.stmatch.verification.internal.model.ServiceOutcome;
import org.stmatch.verification.internal.model.ServiceProfile;
import org.stmatch.verification.internal.model.ServiceText;
import org.stmatch.verification.internal.model.TargetOutcome;
import org.stmatch.verification.internal.model.TypeOutcome;

/** Who is served and how long they wait: the main types, before and after a change, with their targets. */
final class HtmlService {
    private static final int TARGETS = 12;
    private static final int TYPES = 10;
    private static final int PLOTS = 6;

    /** A limit further out than this many times the longest wait drawn would squeeze the curves flat. */
    private static final double FURTHEST_LIMIT = 4;

    private final ServiceOutcome service;
    private final List<TypeOutcome> main;
    private final boolean compared;

    private HtmlService(ServiceOutcome service) {
        this.service = service;
        Set<String> missed = service.targets().stream()
                .filter(target -> target.verdict() != Verdict.PASS)
                .map(TargetOutcome::label)
                .collect(Collectors.toSet());
        Set<String> targeted =
                service.targets().stream().map(TargetOutcome::label).collect(Collectors.toSet());
        main = service.types().stream()
                .sorted(Comparator.comparing((TypeOutcome type) -> !isWorseOff(type) && !missed.contains(type.label()))
                        .thenComparing(type -> !targeted.contains(type.label()))
                        .thenComparingDouble(type -> -type.arrivalRate()))
                .limit(TYPES)
                .toList();
        compared = main.stream().anyMatch(type -> type.change().isPresent());
    }

    static void add(Element parent, ServiceOutcome service) {
        if (!service.types().isEmpty()) {
            HtmlService part = new HtmlService(service);
            part.addTargets(parent);
            part.addTypes(parent);
            part.addLogged(parent);
            part.addMeasures(parent);
            part.addWaits(parent);
        }
    }

    private void addTargets(Element parent) {
        List<TargetOutcome> targets = service.targets();
        if (targets.isEmpty()) {
            return;
        }
        Element list = Html.add(parent, "div", "targets");
        Html.text(list, "h3", "", "Targets" + part(TARGETS, targets.size()));
        targets.stream().sorted(TargetOutcome.GRAVEST_FIRST).limit(TARGETS).forEach(target -> {
            Element line = list.appendElement("p");
            Html.badge(line, target.verdict());
            Html.text(line, "span", "", Text.shorten(target.statement(), 300));
        });
    }

    private void addTypes(Element parent) {
        List<Column<TypeOutcome>> columns = Column.used(
                List.of(
                        Column.right(
                                "Served",
                                type -> Optional.of(
                                        ServiceText.ofShare(type.served(), 0).withRange())),
                        Column.right("Change", type -> type.servedChange().map(HtmlService::points)),
                        Column.right(
                                "Mean wait" + unit(),
                                type -> type.meanWait()
                                        .map(wait -> ServiceText.ofAmount(wait, 0, Optional.empty())
                                                .withRange())),
                        Column.right(
                                "95th percentile",
                                type -> type.profile().waitAt(0.95).map(wait -> Figures.significant(wait, 3))),
                        Column.right(
                                "Change in late nodes",
                                type -> type.lateChange().map(HtmlService::points))),
                main);
        String bars = "Served (bar)" + (compared ? ", before (outline)" : "")
                + (service.targets().isEmpty() ? "" : ", target (stroke)");
        Element body = Html.table(
                parent,
                "Service by type" + part(TYPES, service.types().size()),
                Stream.concat(Stream.of("Type", bars), columns.stream().map(Column::title))
                        .toList());
        body.addClass("stacked");
        for (TypeOutcome type : main) {
            Element row = Html.row(body, type.label());
            Element meter = Html.meter(row);
            row.child(1).attr("data-title", bars);
            Html.add(meter, "i", "actual")
                    .attr("style", "width:" + Html.percent(now(type).served()));
            type.change()
                    .ifPresent(change -> Html.add(meter, "i", "planned")
                            .attr(
                                    "style",
                                    "width:" + Html.percent(change.before().served())));
            targetsOf(type)
                    .filter(target -> !target.spec().isOnWait())
                    .forEach(target -> Html.add(meter, "i", "limit " + Html.style(target.verdict()))
                            .attr("style", "left:" + Html.percent(target.spec().limit()))
                            .attr("title", Text.line(target.statement())));
            columns.forEach(column -> addCell(row, column.title(), column.text(type)));
            if (isWorseOff(type)) {
                Html.text(row.child(0), "small", "worse", "worse off");
            }
        }
    }

    private void addLogged(Element parent) {
        List<TypeOutcome> types = LoggedColumns.typesOf(service);
        if (types.isEmpty()) {
            return;
        }
        List<Column<TypeOutcome>> columns = Column.used(LoggedColumns.ALL, types);
        Element body = Html.table(
                parent,
                "Beside the matcher that made the log" + (unit().isEmpty() ? "" : ", with waits" + unit())
                        + part(TYPES, types.size()),
                Stream.concat(Stream.of("Type"), columns.stream().map(Column::title))
                        .toList());
        body.addClass("stacked");
        types.stream().limit(TYPES).forEach(type -> {
            Element row = Html.row(body, type.label());
            columns.forEach(column -> addCell(row, column.title(), column.text(type)));
        });
    }

    private void addMeasures(Element parent) {
        if (service.measures().isEmpty()) {
            return;
        }
        List<Column<MeasureOutcome>> columns = Column.used(MeasureColumns.ALL, service.measures());
        Element body = Html.table(
                parent,
                "Measures that the policy records",
                Stream.concat(Stream.of("Measure"), columns.stream().map(Column::title))
                        .toList());
        body.addClass("stacked");
        for (MeasureOutcome measure : service.measures()) {
            Element row = Html.row(body, measure.name());
            columns.forEach(column -> addCell(row, column.title(), column.text(measure)));
            if (measure.isWorseOff()) {
                Html.text(row.child(0), "small", "worse", "worse off");
            }
        }
    }

    /** An interval goes under its estimate, so that all columns fit. */
    private static void addCell(Element row, String title, String figures) {
        int range = figures.indexOf(" (");
        Element cell = Html.text(row, "td", "", range < 0 ? figures : figures.substring(0, range))
                .attr("data-title", title);
        if (range >= 0) {
            Html.text(cell, "small", "", " " + figures.substring(range + 2, figures.length() - 1));
        }
    }

    private void addWaits(Element parent) {
        List<TypeOutcome> waiting = main.stream()
                .filter(type -> !now(type).waits().isEmpty())
                .limit(PLOTS)
                .toList();
        if (waiting.isEmpty()) {
            return;
        }
        Element section = Html.add(parent, "div", "waits");
        Html.text(section, "h3", "", "The share of a type's nodes that wait at most a time, up to 99%");
        Element legend = Html.add(section, "ul", "legend").attr("aria-hidden", "true");
        Html.addKey(legend, "seen", "now");
        if (compared) {
            Html.addKey(legend, "model", "before");
        }
        if (waiting.stream()
                .flatMap(this::targetsOf)
                .anyMatch(target -> target.spec().isOnWait())) {
            Html.addKey(legend, "dot", "target on a quantile");
            Html.addKey(legend, "limit", "target on the mean");
        }
        Element plots = Html.add(section, "div", "curves");
        waiting.forEach(type -> addPlot(plots, type));
    }

    private void addPlot(Element parent, TypeOutcome type) {
        ServiceProfile now = now(type);
        Optional<ServiceProfile> before = type.change()
                .map(ServiceChange::before)
                .filter(old -> !old.waits().isEmpty());
        double longest = Stream.concat(Stream.of(now), before.stream())
                .flatMap(profile -> profile.waits().stream())
                .reduce(0.0, Math::max);
        List<TargetOutcome> targets = targetsOf(type)
                .filter(target -> target.spec().isOnWait())
                .filter(target -> target.spec().limit() <= FURTHEST_LIMIT * longest || target.verdict() != Verdict.PASS)
                .toList();
        double right = targets.stream().map(target -> target.spec().limit()).reduce(longest, Math::max);
        Plot plot = new Plot(
                parent,
                Text.shorten(type.label(), 80) + ": wait" + unit(),
                summary(now) + before.map(old -> ". Before, " + summary(old)).orElse(""),
                right > 0 ? Plot.roundedUp(right) : 1,
                1);
        plot.label(time -> Figures.significant(time, 3), share -> Figures.percent(share, 0));
        before.ifPresent(old -> plot.line("model", old.waits(), ServiceProfile.LEVELS));
        plot.line("seen", now.waits(), ServiceProfile.LEVELS);
        for (TargetOutcome target : targets) {
            Optional<Double> quantile = target.spec().quantile();
            plot.mark(
                    (quantile.isPresent() ? "dot " : "upright ") + Html.style(target.verdict()),
                    target.spec().limit(),
                    quantile.orElse(0.0),
                    quantile.orElse(1.0));
        }
    }

    private String summary(ServiceProfile profile) {
        return "half wait at most " + ServiceText.time(profile.waitAt(0.5).orElseThrow(), service.timeUnit())
                + ", and 95% at most " + ServiceText.time(profile.waitAt(0.95).orElseThrow(), service.timeUnit());
    }

    /** Beside an old policy, the figures from the same sample paths are the ones to draw. */
    private static ServiceProfile now(TypeOutcome type) {
        return type.change().map(ServiceChange::after).orElse(type.profile());
    }

    private Stream<TargetOutcome> targetsOf(TypeOutcome type) {
        return service.targets().stream()
                .filter(target -> target.type().isPresent() && target.label().equals(type.label()));
    }

    private static boolean isWorseOff(TypeOutcome type) {
        return type.change().filter(ServiceChange::worseOff).isPresent();
    }

    private String unit() {
        return service.timeUnit().map(unit -> " in " + unit + "s").orElse("");
    }

    private static String points(Interval change) {
        return IntervalText.ofDifference(change, 1).withRange();
    }

    private static String part(int shown, int all) {
        return all > shown ? " (" + shown + " of " + Figures.count(all) + ")" : "";
    }
}
