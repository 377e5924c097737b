package org.stmatch.maven.report.html;

import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jsoup.nodes.Element;
import org.stmatch.maven.report.PolicyResults;
import org.stmatch.maven.report.PolicyResults.Row;
import org.stmatch.maven.report.ResultColumn;
import org.stmatch.maven.report.Text;
import org.stmatch.maven.report.VerifyReport;
import org.stmatch.verification.Diagnosis;
import org.stmatch.verification.PolicyResult;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.model.IntervalText;

/** The page's part on policies: for each, a line for each fixture, which unfolds to the diagnosis. */
final class HtmlPolicies {
    /** With thousands of results, only each policy's worst carry their tables. */
    private static final int DIAGNOSES_PER_POLICY = 30;

    private final VerifyReport report;
    private final RatioChart chart;
    private final List<PolicyResults> policies;
    private final IdentityHashMap<Row, String> anchors = new IdentityHashMap<>();
    private final List<ResultColumn> intervalColumns;
    private final long problems;

    HtmlPolicies(VerifyReport report, RatioChart chart) {
        this.report = report;
        this.chart = chart;
        policies = report.policies().stream()
                .sorted(Comparator.comparing((PolicyResults run) -> run.counts().verdict())
                        .reversed())
                .toList();
        report.rows().forEach(row -> anchors.put(row, "r" + anchors.size()));
        problems = report.rows().stream().filter(row -> !row.check().passed()).count();
        intervalColumns = ResultColumn.ALL.stream()
                .filter(column -> report.rows().stream()
                        .anyMatch(row -> column.interval(row).isPresent()))
                .toList();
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

    private void addPolicy(Element parent, PolicyResults policy) {
        Verdict verdict = policy.counts().verdict();
        Element section = Html.subject(
                        parent, verdict, policy.policy(), policy.counts().words())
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
        intervalColumns.forEach(column -> Html.text(line, "span", "reading", column.title()));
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
                report.fixture(result.fixture()).references().stream()
                        .filter(other -> other.bound() == result.bound())
                        .toList());
        intervalColumns.forEach(column -> addReading(line, column.key(), column.interval(row)));
        if (!row.check().passed()) {
            Html.text(line, "span", "cause", cause(row));
        }
    }

    /** The chart says how far a ratio falls short, so the line under it says why. */
    private static String cause(Row row) {
        return row.result()
                .diagnosis()
                .filter(diagnosis -> row.ratio().filter(IntervalText::under).isPresent())
                .map(Diagnosis::largestCause)
                .orElseGet(() ->
                        Text.lines(row.result().message()).stream().limit(2).collect(Collectors.joining("; ")));
    }

    private static void addReading(Element line, String meaning, Optional<IntervalText> reading) {
        Element cell =
                Html.add(line, "span", reading.filter(IntervalText::under).isPresent() ? "reading under" : "reading");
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
        if (withTables) {
            HtmlService.add(body, row.service());
        }
        result.diagnosis().ifPresent(diagnosis -> {
            if (!result.message().contains(diagnosis.largestCause())) {
                Html.text(body, "p", "", diagnosis.largestCause());
            }
            if (withTables) {
                HtmlDiagnosis.add(body, diagnosis, row.service().timeUnit());
            } else {
                Html.text(body, "p", "quiet", "The rest of this diagnosis is in report.json.");
            }
        });
    }

    private static void addFacts(Element facts, Row row) {
        for (ResultColumn column : ResultColumn.ALL) {
            if (column.gate().isEmpty()) {
                column.text().apply(row).ifPresent(text -> Html.fact(facts, column.title(), text));
            } else if (column.isDifference()) {
                column.interval(row)
                        .ifPresent(text -> Html.fact(facts, "Least " + column.key() + " allowed", text.limit()));
            }
        }
    }
}
