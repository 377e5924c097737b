package org.stmatch.maven.report.text;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;
import org.stmatch.maven.report.Column;
import org.stmatch.maven.report.PolicyResults;
import org.stmatch.maven.report.PolicyResults.Row;
import org.stmatch.maven.report.ResultColumn;
import org.stmatch.maven.report.SamplerProperties;
import org.stmatch.maven.report.Text;
import org.stmatch.maven.report.VerifyReport;
import org.stmatch.verification.SamplerResult;
import org.stmatch.verification.Verdict;

/** The text of summary.md: the most important first, and no more than a pull-request comment takes. */
public final class MarkdownReport {
    /** GitHub refuses a comment of more than 65,536 characters. The rest is room for the closing lines. */
    private static final int MAX_BYTES = 60_000;

    private static final int MAX_ROWS = 40;
    private static final int OPEN_BLOCKS = 4;
    private static final int MAX_TARGETS = 5;
    private static final int MAX_MEASURES = 5;
    private static final int MAX_LOGGED_TYPES = 5;

    private final StringBuilder text = new StringBuilder();
    private int bytes;
    private boolean cut;

    private MarkdownReport() {}

    public static String of(VerifyReport report) {
        MarkdownReport page = new MarkdownReport();
        page.add("### stmatch: " + Markdown.verdict(report.verdict()));
        page.add(report.summary());
        page.addOverview(report);
        List<String> blocks =
                FailureBlocks.of(report).stream().map(Markdown::fenced).toList();
        blocks.stream().limit(OPEN_BLOCKS).forEach(page::add);
        if (!report.warnings().isEmpty()) {
            page.add("**Warnings**\n\n" + Markdown.fenced(ConsoleReport.warnings(report)));
        }
        report.policies()
                .forEach(policy -> page.addService(policy, report.policies().size() > 1));
        page.addFolded("More failures", blocks.stream().skip(OPEN_BLOCKS).toList());
        page.addFolded(
                "Results by fixture",
                report.policies().stream()
                        .map(policy -> page.results(policy, report))
                        .toList());
        return page.text + (page.cut ? "Shortened to fit a comment; `index.html` has every result.\n" : "");
    }

    private void addOverview(VerifyReport report) {
        List<PolicyResults> policies = report.policies();
        if (!policies.isEmpty()) {
            List<Column<PolicyResults>> columns = new ArrayList<>(List.of(
                    Column.left("Verdict", run -> verdict(run.counts().verdict())),
                    Column.left("Policy", run -> Optional.of(Markdown.code(run.policy()))),
                    Column.left("Fixtures", run -> Optional.of(run.counts().words()))));
            ResultColumn.ALL.stream()
                    .flatMap(column -> column.gate().stream())
                    .forEach(gate -> columns.add(Column.left(gate.worstTitle(), run -> lowest(run, gate))));
            add(table(columns, policies, run -> run.counts().verdict()));
        }
        if (!report.samplers().isEmpty()) {
            List<Column<SamplerResult>> columns = new ArrayList<>();
            columns.add(Column.left("Verdict", result -> verdict(result.verdict())));
            columns.add(Column.left("Sampler", result -> Optional.of(Markdown.code(result.sampler()))));
            columns.addAll(SamplerProperties.columns());
            add(table(columns, report.samplerResults(), SamplerResult::verdict));
            add("(" + SamplerProperties.KEY + ")");
        }
    }

    /** These lines name users' types and fixtures, so they go in a fence. */
    private void addService(PolicyResults policy, boolean named) {
        List<String> lines = Stream.concat(
                        Stream.of(
                                        policy.targetLines(MAX_TARGETS),
                                        policy.measureLines(MAX_MEASURES),
                                        policy.loggedLines(MAX_LOGGED_TYPES))
                                .flatMap(List::stream)
                                .map(line -> line.substring(2)),
                        policy.scope().stream().map(scope -> Text.shorten(scope, 400)))
                .toList();
        if (!lines.isEmpty()) {
            add((named ? "Policy " + Markdown.code(policy.policy()) + "\n\n" : "") + Markdown.fenced(lines));
        }
    }

    private String results(PolicyResults policy, VerifyReport report) {
        List<Column<Row>> columns = new ArrayList<>(List.of(
                Column.left("Verdict", row -> verdict(row.result().verdict())),
                Column.left(
                        "Fixture", row -> Optional.of(Markdown.code(row.result().fixture())))));
        ResultColumn.inTables()
                .forEach(column -> columns.add(new Column<>(
                        WordUtils.capitalize(column.heading()),
                        !column.equals(ResultColumn.BENCHMARK),
                        column.text())));
        return "Policy " + Markdown.code(policy.policy())
                + report.compareWith()
                        .map(other -> ", compared with " + Markdown.code(other))
                        .orElse("")
                + "\n\n" + table(columns, policy.rows(), row -> row.result().verdict());
    }

    /** Puts the gravest rows first, so that those which do not fit matter least. */
    private <T> String table(List<Column<T>> columns, List<T> rows, Function<T, Verdict> verdict) {
        cut |= rows.size() > MAX_ROWS;
        return Markdown.table(
                columns,
                rows.stream()
                        .sorted(Comparator.comparing(verdict).reversed())
                        .limit(MAX_ROWS)
                        .toList());
    }

    private static Optional<String> lowest(PolicyResults run, ResultColumn.Gate gate) {
        return run.rows().stream()
                .filter(row -> gate.figure().apply(row.result()).isPresent())
                .min(Comparator.comparingDouble(
                        row -> gate.figure().apply(row.result()).orElseThrow().estimate()))
                .map(row -> gate.text().apply(row).orElseThrow().withRange() + " on "
                        + Markdown.code(row.result().fixture()));
    }

    private static Optional<String> verdict(Verdict verdict) {
        return Optional.of(Markdown.verdict(verdict));
    }

    private void addFolded(String title, List<String> pieces) {
        if (!pieces.isEmpty() && add("<details><summary>" + title + "</summary>")) {
            pieces.forEach(this::add);
            text.append("</details>\n\n");
        }
    }

    /** Adds a piece whole or not at all, so that no fence or table is left open. */
    private boolean add(String piece) {
        String paragraph = piece + "\n\n";
        int size = paragraph.getBytes(StandardCharsets.UTF_8).length;
        if (bytes + size > MAX_BYTES) {
            cut = true;
            return false;
        }
        bytes += size;
        text.append(paragraph);
        return true;
    }
}
