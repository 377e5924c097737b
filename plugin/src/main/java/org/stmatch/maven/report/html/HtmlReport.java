package org.stmatch.maven.report.html;

import java.util.List;
import java.util.stream.Stream;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.stmatch.internal.Figures;
import org.stmatch.maven.report.Text;
import org.stmatch.maven.report.VerifyReport;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.model.IntervalText;

/** The text of index.html: one file with no script, which asks nothing of the network. */
public final class HtmlReport {
    private static final int OPEN_WARNINGS = 3;

    private HtmlReport() {}

    public static String of(VerifyReport report) {
        Document page = Html.emptyPage("stmatch: " + report.verdict());
        Element main = page.body().appendElement("main");
        addHeader(Html.add(main, "header", Html.style(report.verdict())), report);
        report.errors().forEach(error -> Html.lines(main, "message error", Text.lines(error)));
        addWarnings(main, report.warnings());
        RatioChart chart = new RatioChart(report);
        // Whatever stopped the build comes first.
        boolean samplersFirst =
                report.rows().stream().allMatch(row -> row.check().passed()) && report.verdict() != Verdict.PASS;
        Element first = main.appendElement("div");
        Element second = main.appendElement("div");
        new HtmlPolicies(report, chart).addTo(samplersFirst ? second : first);
        report.samplers().forEach(sampler -> HtmlSampler.add(samplersFirst ? first : second, sampler));
        addReferences(main, report, chart.references());
        report.settings().ifPresent(settings -> addFooter(main.appendElement("footer"), settings));
        return page.outerHtml() + "\n";
    }

    private static void addHeader(Element header, VerifyReport report) {
        Element title = header.appendElement("h1");
        Html.text(title, "small", "", "stmatch ");
        title.appendText(report.verdict().name());
        Element words = header.appendElement("div");
        Html.text(words, "p", "lead", report.summary());
        report.baseline().ifPresent(file -> Html.text(words, "p", "quiet", "Changes are from the baseline " + file));
        report.compareWith().ifPresent(other -> Html.text(words, "p", "quiet", "Leads are over " + other));
    }

    private static void addWarnings(Element parent, List<String> warnings) {
        if (!warnings.isEmpty()) {
            Element box =
                    Html.add(parent, "details", "warnings inconclusive").attr("open", warnings.size() <= OPEN_WARNINGS);
            Html.text(box, "summary", "", Figures.count(warnings.size(), "warning"));
            warnings.forEach(warning -> Html.lines(box, "", Text.lines(warning)));
        }
    }

    private static void addReferences(Element parent, VerifyReport report, List<String> references) {
        if (references.isEmpty()) {
            return;
        }
        Element section = Html.add(parent, "details", "card subject");
        Html.text(section.appendElement("summary"), "h2", "", "Reference policies");
        Element body = Html.table(
                Html.add(section, "div", "body"),
                "Share of the bound, with its interval",
                Stream.concat(Stream.of("Fixture"), references.stream()).toList());
        for (VerifyReport.Fixture fixture : report.fixtures()) {
            Html.row(
                    body,
                    fixture.fixture(),
                    references.stream().map(policy -> ratioOf(policy, fixture)).toArray(String[]::new));
        }
    }

    private static String ratioOf(String policy, VerifyReport.Fixture fixture) {
        return fixture.references().stream()
                .filter(reference -> reference.policy().equals(policy))
                .findFirst()
                .map(reference -> IntervalText.ofRatio(reference.ratio(), 0).withRange())
                .orElse("–");
    }

    private static void addFooter(Element footer, GateSettings settings) {
        Html.text(
                footer,
                "p",
                "",
                "Only PASS lets a build through; INCONCLUSIVE means that the budget or the time ran out first. A ratio"
                        + " is the long-run gain as a share of a certified bound. Diagnoses are point estimates per"
                        + " unit time, and decide no verdict. The horizon is the age of a run up to which a loss"
                        + " that matters would have been caught. Times without a unit are in the market's own.");
        Element facts = Html.add(footer, "dl", "facts");
        settings.reported()
                .forEach((name, value) -> Html.fact(
                        facts,
                        name,
                        value instanceof Double number ? Figures.significant(number, 6) : value.toString()));
    }
}
