package org.stmatch.maven.report.html;

import java.util.List;
import java.util.Objects;
import org.jsoup.nodes.Element;
import org.stmatch.internal.Figures;
import org.stmatch.maven.report.SamplerProperties;
import org.stmatch.maven.report.Text;
import org.stmatch.maven.report.VerifyReport;
import org.stmatch.verification.SamplerProperty;
import org.stmatch.verification.SamplerResult;
import org.stmatch.verification.Verdict;

/** The page's part on one sampler: its laws, and expected against observed. */
final class HtmlSampler {
    private static final int SHOWN_PROBABILITIES = 8;

    private HtmlSampler() {}

    static void add(Element parent, VerifyReport.SamplerRun run) {
        SamplerResult result = run.result();
        Element section = Html.subject(parent, result.verdict(), result.sampler(), "sampler")
                .attr("open", result.verdict() != Verdict.PASS);
        Element body = Html.add(section, "div", "body");
        Html.explain(body, run.check());
        addLaws(body, result);
        if (!result.rows().isEmpty()) {
            addEvents(body, result);
        }
    }

    private static void addLaws(Element parent, SamplerResult result) {
        Element body = Html.table(parent, "Properties", List.of("Property", "Verdict", "Required", "Law"));
        Objects.requireNonNull(body.parent()).addClass("words");
        for (SamplerProperty property : result.properties().keySet()) {
            String required = result.required().contains(property) ? "yes" : "no";
            Element row = Html.row(body, property.id(), "", required, property.law());
            Html.badge(row.child(1), SamplerProperties.verdict(result, property));
        }
    }

    private static void addEvents(Element parent, SamplerResult result) {
        Element body = Html.table(
                parent,
                "The event that broke each law, or came nearest within chance",
                List.of("Event", "Expected", "Observed", "Samples", "Verdict", "Observed (bar), expected (outline)"));
        for (SamplerResult.Row event : result.rows()) {
            int digits = Figures.digitsApart(event.expected(), event.observed());
            Element row = Html.row(
                    body,
                    event.property().id() + ": " + event.event(),
                    (event.property() == SamplerProperty.NEGATIVE_CORRELATION ? "at most " : "")
                            + Figures.significant(event.expected(), digits),
                    Figures.significant(event.observed(), digits),
                    event.samples() == 0 ? "exact" : Figures.count(event.samples()));
            Html.text(row.child(0), "small", "", "from " + vector(event.probabilities()));
            Html.badge(row.appendElement("td"), SamplerProperties.verdict(result, event.property()));
            Html.compare(row, event.observed(), event.expected());
        }
    }

    private static String vector(List<Double> probabilities) {
        List<String> entries = probabilities.stream()
                .map(entry -> Figures.significant(entry, Math.max(6, Figures.digitsApart(entry, entry))))
                .toList();
        return "[" + Text.some(entries, SHOWN_PROBABILITIES) + "]";
    }
}
