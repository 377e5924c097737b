package org.stmatch.maven.report.html;

import java.util.List;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.stmatch.Interval;
import org.stmatch.internal.Figures;
import org.stmatch.maven.report.Text;
import org.stmatch.maven.report.VerifyReport;
import org.stmatch.verification.internal.overview.ReferenceRatio;

/** Draws a ratio and its interval on a scale from 0 to the bound, against the limit and the reference policies. */
final class RatioChart {
    /** As many as the style sheet has. */
    private static final int MARKERS = 10;

    private final List<String> references;

    RatioChart(VerifyReport report) {
        references = report.fixtures().stream()
                .flatMap(fixture -> fixture.references().stream())
                .map(ReferenceRatio::policy)
                .distinct()
                .toList();
    }

    List<String> references() {
        return references;
    }

    /** The figures stand beside the chart and in the table of fixtures, so screen readers skip it. */
    void draw(Element parent, Interval ratio, double minRatio, List<ReferenceRatio> others) {
        Element chart = Html.add(parent, "span", "chart").attr("aria-hidden", "true");
        Html.add(chart, "i", "bar").attr("style", "width:" + Html.percent(ratio.estimate()));
        Html.add(chart, "i", "interval")
                .attr("style", "left:" + Html.percent(ratio.lower()) + ";right:" + Html.percent(1 - ratio.upper()));
        if (minRatio > 0) {
            place(chart, "limit", minRatio, "required");
        }
        others.forEach(
                other -> place(chart, marker(other.policy()), other.ratio().estimate(), other.policy()));
    }

    void drawAxis(Element parent) {
        Element axis = Html.add(parent, "span", "axis");
        Stream.of(0.0, 0.25, 0.5, 0.75, 1.0)
                .forEach(tick -> Html.text(axis, "i", "", Figures.significant(tick, 2))
                        .attr("style", "left:" + Html.percent(tick)));
    }

    void drawLegend(Element parent) {
        Element legend = Html.add(parent, "ul", "legend").attr("aria-hidden", "true");
        Html.addKey(legend, "bar", "share of the bound");
        Html.addKey(legend, "interval", "confidence interval");
        Html.addKey(legend, "limit", "required");
        references.forEach(policy -> Html.addKey(legend, marker(policy), policy));
    }

    private String marker(String policy) {
        return "marker m" + references.indexOf(policy) % MARKERS;
    }

    private static void place(Element chart, String style, double share, String name) {
        Html.add(chart, "i", style)
                .attr("style", "left:" + Html.percent(share))
                .attr("title", Text.line(name) + ": " + Figures.fixed(share, 3));
    }
}
