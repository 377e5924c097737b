package org.stmatch.maven.report.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stmatch.internal.Figures;
import org.stmatch.maven.report.Column;
import org.stmatch.maven.report.PolicyResults;
import org.stmatch.maven.report.PolicyResults.Row;
import org.stmatch.maven.report.ReportEntry;
import org.stmatch.maven.report.ResultColumn;
import org.stmatch.maven.report.SamplerProperties;
import org.stmatch.maven.report.Text;
import org.stmatch.maven.report.VerifyReport;
import org.stmatch.verification.SamplerResult;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.model.IntervalText;

/** A run as lines for a build log. No line holds a control character, whatever users' names and messages do. */
public final class ConsoleReport {
    private static final int LINE_WIDTH = 120 - "[INFO] ".length();
    private static final int NAME_WIDTH = 32;
    private static final int MIN_NAME_WIDTH = 16;
    private static final int MAX_WARNINGS = 20;
    private static final int MAX_TARGETS = 12;
    private static final int MAX_MEASURES = 8;
    private static final int MAX_LOGGED_TYPES = 6;

    private ConsoleReport() {}

    /** Returns a table for each policy, best first, one that sets them side by side, and one for the samplers. */
    public static List<String> table(VerifyReport report) {
        List<List<String>> tables = new ArrayList<>();
        List<PolicyResults> policies =
                report.policies().stream().sorted(PolicyResults.BEST_FIRST).toList();
        policies.forEach(policy -> tables.add(policyTable(policy)));
        if (policies.size() > 1) {
            tables.add(sideBySide(policies));
        }
        if (!report.samplers().isEmpty()) {
            tables.add(samplerTable(report.samplerResults()));
        }
        return spaced(tables);
    }

    /** Returns the notices and the results' warnings, each once. */
    public static List<String> warnings(VerifyReport report) {
        List<String> warnings = report.warnings();
        List<String> lines = new ArrayList<>();
        warnings.stream().limit(MAX_WARNINGS).forEach(warning -> lines.addAll(printable(warning)));
        if (warnings.size() > MAX_WARNINGS) {
            lines.add("(" + Figures.count(warnings.size() - MAX_WARNINGS, "more warning") + " in report.json)");
        }
        return lines;
    }

    /** Returns the run's errors and what did not pass, with causes and replay commands; nothing after a PASS. */
    public static List<String> failures(VerifyReport report) {
        return spaced(FailureBlocks.of(report));
    }

    /** Returns a failure block for a goal that has no {@link VerifyReport}. The replay command may be empty. */
    public static List<String> block(Verdict verdict, String title, String message, String replay) {
        return FailureBlocks.inFull(List.of(new ReportEntry(verdict, title, Optional.empty(), message, replay)));
    }

    /** Returns any message as lines that are safe to log; those after the first are indented. */
    public static List<String> printable(String message) {
        return FailureBlocks.headed("", message);
    }

    /** Returns any text as one line that is safe to log. */
    public static String oneLine(String text) {
        return Text.line(text);
    }

    private static List<String> policyTable(PolicyResults policy) {
        List<String> benchmarks = policy.rows().stream()
                .map(row -> row.result().benchmark().id())
                .distinct()
                .toList();
        boolean mixed = benchmarks.size() > 1;
        List<String> rows = policyRows(policy, mixed, NAME_WIDTH);
        int excess = rows.stream().mapToInt(String::length).max().orElse(0) - LINE_WIDTH;
        List<String> lines = new ArrayList<>();
        lines.add("Policy " + Text.shorten(policy.policy(), 200) + (mixed ? "" : " against " + benchmarks.get(0)) + ": "
                + policy.counts().words());
        lines.addAll(excess > 0 ? policyRows(policy, mixed, Math.max(MIN_NAME_WIDTH, NAME_WIDTH - excess)) : rows);
        policy.scope().forEach(scope -> lines.add("  " + Text.shorten(scope, 400)));
        return spaced(Stream.of(
                        lines,
                        policy.loggedLines(MAX_LOGGED_TYPES),
                        policy.measureLines(MAX_MEASURES),
                        policy.targetLines(MAX_TARGETS))
                .filter(block -> !block.isEmpty())
                .toList());
    }

    private static List<String> policyRows(PolicyResults policy, boolean mixed, int nameWidth) {
        // Two differences fit a line of the log only without their estimates.
        boolean crowded = policy.rows().stream()
                .anyMatch(row -> row.change().isPresent() && row.lead().isPresent());
        List<Column<Row>> columns = new ArrayList<>(List.of(
                Column.left("verdict", row -> Optional.of(row.result().verdict().name())),
                Column.left(
                        "fixture", row -> Optional.of(Text.shorten(row.result().fixture(), nameWidth)))));
        ResultColumn.inTables().stream()
                .filter(column -> mixed || !column.equals(ResultColumn.BENCHMARK))
                .forEach(column -> columns.add(forConsole(column, crowded)));
        return Column.layOut(columns, policy.rows());
    }

    private static List<String> sideBySide(List<PolicyResults> policies) {
        List<Column<String>> columns = new ArrayList<>(
                List.of(Column.left("fixture", fixture -> Optional.of(Text.shorten(fixture, NAME_WIDTH)))));
        for (PolicyResults policy : policies) {
            Map<String, String> cells = policy.rows().stream()
                    .collect(Collectors.toMap(
                            row -> row.result().fixture(),
                            row -> row.result().verdict()
                                    + row.ratio()
                                            .map(ratio -> " " + ratio.estimate())
                                            .orElse(""),
                            (first, same) -> first));
            columns.add(Column.left(
                    policy.shortName(policies, NAME_WIDTH), fixture -> Optional.ofNullable(cells.get(fixture))));
        }
        List<String> lines = new ArrayList<>(List.of("All policies, best first"));
        lines.addAll(Column.layOut(
                columns,
                policies.stream()
                        .flatMap(policy -> policy.rows().stream())
                        .map(row -> row.result().fixture())
                        .distinct()
                        .toList()));
        return lines;
    }

    private static Column<Row> forConsole(ResultColumn column, boolean crowded) {
        if (!column.isDifference()) {
            return Column.left(column.heading(), column.text());
        }
        Function<IntervalText, String> form = crowded ? IntervalText::range : IntervalText::withRange;
        return Column.right(column.heading(), row -> column.interval(row).map(form));
    }

    private static List<String> samplerTable(List<SamplerResult> samplers) {
        List<Column<SamplerResult>> columns = new ArrayList<>();
        columns.add(
                Column.left("verdict", result -> Optional.of(result.verdict().name())));
        columns.add(Column.left("sampler", result -> Optional.of(Text.shorten(result.sampler(), NAME_WIDTH))));
        columns.addAll(SamplerProperties.columns());
        List<String> lines = new ArrayList<>(List.of("Samplers (" + SamplerProperties.KEY + ")"));
        lines.addAll(Column.layOut(columns, samplers));
        // The message of a PASS says which tests were left out. The others are told with the failures.
        samplers.stream()
                .filter(result -> result.verdict() == Verdict.PASS)
                .forEach(result -> lines.addAll(printable(result.message())));
        return lines;
    }

    /** Returns the blocks' lines with an empty one between two blocks. */
    static List<String> spaced(List<List<String>> blocks) {
        return blocks.stream()
                .flatMap(block -> Stream.concat(Stream.of(""), block.stream()))
                .skip(1)
                .toList();
    }
}
