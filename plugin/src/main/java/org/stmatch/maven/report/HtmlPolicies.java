package org.stmatch.maven.report;

import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jsoup.nodes.Element;
import org.stmatch.internal.Figures;
import org.stmatch.maven.report.PolicyRun.Row;
import org.stmatch.verification.Diagnosis;
import org.stmatch.verification.PolicyResult;
import org.stmatch.verification.Verdict;

/** The page's part on policies: for each, a line for each fixture, which unfolds to the diagnosis. */
final class HtmlPolicies {
    /** With thousands of results, only each policy's worst carry their tables. */
    private static final int DIAGNOSES_PER_POLICY = 30;

    private final VerifyReport report;
    private final RatioChart chart;
    private final List<PolicyRun> policies;
    private final IdentityHashMap<Row, String> anchors = new IdentityHashMap<>();
    private final boolean hasChange;
    private final boolean hasLead;
    private final long problems;

    HtmlPolicies(VerifyReport report, RatioChart chart) {
        this.report = report;
        this.chart = chart;
        policies = report.policies().stream()
                .sorted(Comparator.comparing((PolicyRun run) -> run.tally().verdict())
                        .reversed())
                .toList();
        report.rows().forEach(row -> anchors.put(row, "r" + anchors.size()));
        problems = report.rows().stream().filter(row -> !row.check().passed()).count();
        hasChange = report.rows().stream().anyMatch(row -> row.result().change().isPresent());
        hasLead = report.rows().stream().anyMatch(row -> row.result().lead().isPresent());
    }

    void addTo(Element parent) {
        if (policies.size() > 1) {
            HtmlOverview.add(parent, report.rows(), policies, this::anchor);
        }
        policies.forEach(policy -> addPolicy(parent, policy));
    }

    private String anchor(Row row) {
        return Objects.requireNonNull(anchors.get(row));
    }

    private void addPolicy(Element parent, PolicyRun policy) {
        Verdict verdict = policy.tally().verdict();
        Element section = Html.subject(
                        parent, verdict, policy.policy(), policy.tally().words())
                .attr("open", policies.size() == 1 || verdict != Verdict.PASS);
        section.child(0).id(HtmlOverview.policyAnchor(policies.indexOf(policy)));
        chart.drawLegend(section);
        addTitles(Html.add(section, "div", "line titles").attr("aria-hidden", "true"));
        List<Row> rows = policy.worstFirst();
        for (int index = 0; index < rows.size(); index++) {
            Row row = rows.get(index);
            Element result = Html.add(
                            section,
                            "details",
                            "result " + Html.style(row.result().verdict()))
                    .attr("open", !row.check().passed() && problems == 1);
            addLine(Html.add(result, "summary", "line").id(anchor(row)), row);
            addDetails(Html.add(result, "div", "body"), row, index < DIAGNOSES_PER_POLICY);
        }
    }

    private void addTitles(Element line) {
        Html.text(line, "span", "verdict", "Verdict");
        Html.text(line, "span", "name", "Fixture, worst first");
        chart.drawAxis(line);
        Html.text(line, "span", "reading", "Ratio");
        if (hasChange) {
            Html.text(line, "span", "reading", "From baseline");
        }
        if (hasLead) {
            Html.text(line, "span", "reading", "Lead");
        }
    }

    private void addLine(Element line, Row row) {
        PolicyResult result = row.result();
        Html.badge(Html.add(line, "span", "verdict"), result.verdict());
        Html.text(line, "span", "name", Text.shorten(result.fixture(), 120));
        if (result.ratio().isEmpty()) {
            Html.text(line, "span", "reason", row.check().firstLine());
            return;
        }
        chart.draw(
                line,
                result.ratio().get(),
                result.minRatio(),
                report.fixture(result.fixture()).references());
        addReading(line, "ratio", row.ratio());
        if (hasChange) {
            addReading(line, "change from the baseline", row.change());
        }
        if (hasLead) {
            addReading(line, "lead", row.lead());
        }
        if (!row.check().passed()) {
            Html.text(line, "span", "cause", cause(row));
        }
    }

    /** The chart says how far a ratio falls short, so the line under it says why. */
    private static String cause(Row row) {
        return row.result()
                .diagnosis()
                .filter(diagnosis -> row.ratio().filter(Reading::under).isPresent())
                .map(Diagnosis::largestCause)
                .orElseGet(() ->
                        Text.lines(row.result().message()).stream().limit(2).collect(Collectors.joining("; ")));
    }

    private static void addReading(Element line, String meaning, Optional<Reading> reading) {
        Element cell = Html.add(line, "span", reading.filter(Reading::under).isPresent() ? "reading under" : "reading");
        reading.ifPresent(figures -> {
            Html.spoken(cell, meaning + " ");
            Html.text(cell, "b", "", figures.estimate() + " ");
            Html.text(cell, "small", "", figures.range());
        });
    }

    private void addDetails(Element body, Row row, boolean withTables) {
        PolicyResult result = row.result();
        Html.explain(body, row.check());
        result.warnings().forEach(warning -> Html.lines(body, "message inconclusive", Text.lines(warning)));
        String description = report.fixture(result.fixture()).description();
        if (!description.isBlank()) {
            Html.text(body, "p", "quiet", Text.shorten(String.join(" ", Text.lines(description)), 600));
        }
        addFacts(Html.add(body, "dl", "facts"), row);
        result.diagnosis().ifPresent(diagnosis -> {
            if (!result.message().contains(diagnosis.largestCause())) {
                Html.text(body, "p", "", diagnosis.largestCause());
            }
            if (withTables) {
                HtmlDiagnosis.add(body, diagnosis);
            } else {
                Html.text(body, "p", "quiet", "The rest of this diagnosis is in report.json.");
            }
        });
    }

    private void addFacts(Element facts, Row row) {
        PolicyResult result = row.result();
        result.gain()
                .ifPresent(gain -> Html.fact(
                        facts,
                        "Gain per unit time",
                        Figures.significant(gain.estimate(), 5) + " (" + Figures.significant(gain.lower(), 5) + " to "
                                + Figures.significant(gain.upper(), 5) + ")"));
        if (result.bound() > 0) {
            Html.fact(facts, "Bound (" + result.benchmark().id() + ")", Figures.significant(result.bound(), 5));
        }
        row.required().ifPresent(limit -> Html.fact(facts, "Required ratio", limit));
        row.change().ifPresent(change -> Html.fact(facts, "Allowed change", change.limit()));
        row.lead().ifPresent(lead -> Html.fact(facts, "Required lead", lead.limit()));
        if (result.arrivals() > 0) {
            Html.fact(facts, "Arrivals simulated", Figures.count(result.arrivals()));
        }
    }
}
