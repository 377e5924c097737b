package org.stmatch.maven.report;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.stmatch.Interval;
import org.stmatch.maven.report.PolicyRun.Row;
import org.stmatch.verification.PolicyResult;
import org.stmatch.verification.SamplerResult;
import org.stmatch.verification.Verdict;

/** The text of summary.md: the most important first, and no more than a pull-request comment takes. */
final class MarkdownReport {
    /** GitHub refuses a comment of more than 65,536 characters. The rest is room for the closing lines. */
    private static final int MAX_BYTES = 60_000;

    private static final int MAX_ROWS = 40;
    private static final int OPEN_BLOCKS = 4;

    private final StringBuilder text = new StringBuilder();
    private int bytes;
    private boolean cut;

    private MarkdownReport() {}

    static String of(VerifyReport report) {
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
        page.addFolded("More failures", blocks.stream().skip(OPEN_BLOCKS).toList());
        page.addFolded(
                "Results by fixture",
                report.policies().stream()
                        .map(policy -> page.results(policy, report))
                        .toList());
        return page.text + (page.cut ? "Shortened to fit a comment; `index.html` has every result.\n" : "");
    }

    private void addOverview(VerifyReport report) {
        List<PolicyRun> policies = report.policies();
        if (!policies.isEmpty()) {
            add(table(
                    List.of(
                            Column.left("Verdict", run -> verdict(run.tally().verdict())),
                            Column.left("Policy", run -> Optional.of(Markdown.code(run.policy()))),
                            Column.left(
                                    "Fixtures", run -> Optional.of(run.tally().words())),
                            Column.left("Lowest ratio", run -> lowest(run, PolicyResult::ratio, Row::ratio)),
                            Column.left("Worst change", run -> lowest(run, PolicyResult::change, Row::change)),
                            Column.left("Smallest lead", run -> lowest(run, PolicyResult::lead, Row::lead))),
                    policies,
                    run -> run.tally().verdict()));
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

    private String results(PolicyRun policy, VerifyReport report) {
        List<Column<Row>> columns = List.of(
                Column.left("Verdict", row -> verdict(row.result().verdict())),
                Column.left(
                        "Fixture", row -> Optional.of(Markdown.code(row.result().fixture()))),
                Column.right("Ratio", row -> row.ratio().map(Reading::withRange)),
                Column.right("Needs", Row::required),
                Column.left("Of", row -> Optional.of(row.result().benchmark().id())),
                Column.right("Change", row -> row.change().map(Reading::withRange)),
                Column.right("Lead", row -> row.lead().map(Reading::withRange)));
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

    private static Optional<String> lowest(
            PolicyRun run,
            Function<PolicyResult, Optional<Interval>> figure,
            Function<Row, Optional<Reading>> reading) {
        return run.rows().stream()
                .filter(row -> figure.apply(row.result()).isPresent())
                .min(Comparator.comparingDouble(
                        row -> figure.apply(row.result()).orElseThrow().estimate()))
                .map(row -> reading.apply(row).orElseThrow().withRange() + " on "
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
