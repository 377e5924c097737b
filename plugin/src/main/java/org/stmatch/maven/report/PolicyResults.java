package org.stmatch.maven.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.stmatch.Interval;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.Figures;
import org.stmatch.verification.PolicyResult;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.model.IntervalText;
import org.stmatch.verification.internal.model.MeasureOutcome;
import org.stmatch.verification.internal.model.PolicyOutcome;
import org.stmatch.verification.internal.model.ServiceOutcome;
import org.stmatch.verification.internal.model.TargetOutcome;
import org.stmatch.verification.internal.model.TypeOutcome;

/** One policy's results, in the order of the fixtures. */
public record PolicyResults(String policy, List<Row> rows) {
    /** The gravest verdict first, and among equals the one that is furthest under a limit. */
    static final Comparator<Row> WORST_FIRST = Comparator.comparing(
                    (Row row) -> row.result().verdict())
            .reversed()
            .thenComparingDouble(Row::slack)
            .thenComparingDouble(
                    row -> row.result().ratio().map(Interval::estimate).orElse(0.0));

    /** The mildest verdict first, and among equals the highest ratios. */
    public static final Comparator<PolicyResults> BEST_FIRST = Comparator.comparing(
                    (PolicyResults policy) -> policy.counts().verdict())
            .thenComparingDouble(policy -> -ArrayMath.sum(
                    policy.rows,
                    row -> row.result().ratio().map(Interval::estimate).orElse(0.0)));

    /** Returns the name without its package, unless two policies would then look alike. */
    public String shortName(List<PolicyResults> all, int maxLength) {
        boolean unique = all.stream()
                        .filter(other -> other.withoutPackage().equals(withoutPackage()))
                        .count()
                == 1;
        return Text.shorten(unique && !withoutPackage().isBlank() ? withoutPackage() : policy, maxLength);
    }

    private String withoutPackage() {
        return policy.replaceFirst("^(\\p{Ll}[^.]*\\.)+", "");
    }

    /** Returns what the weakest of the comparisons that passed could have missed, in up to two sentences. */
    public List<String> scope() {
        Optional<String> ofStarts = rows.stream()
                .map(Row::unseenStarts)
                .flatMap(Optional::stream)
                .max(Comparator.naturalOrder())
                .map(share -> "A comparison that passed " + IntervalText.unseenStarts(share) + ".");
        Optional<String> ofService = rows.stream()
                .filter(row -> row.result().verdict() == Verdict.PASS
                        && row.service().unseen().isPresent())
                .max(Comparator.comparingDouble(
                        row -> row.service().unseen().orElseThrow().largest()))
                .map(row -> "On " + row.result().fixture() + ", it "
                        + row.service().unseen().orElseThrow().describe() + ".");
        return Stream.concat(ofStarts.stream(), ofService.stream()).toList();
    }

    /** Returns a line for each of the targets that matter most, with its verdict and fixture. */
    public List<String> targetLines(int most) {
        record Line(String fixture, TargetOutcome target) {}
        List<Line> all = rows.stream()
                .flatMap(row -> row.service().targets().stream()
                        .map(target -> new Line(row.result().fixture(), target)))
                .sorted(Comparator.comparing(Line::target, TargetOutcome.GRAVEST_FIRST))
                .toList();
        if (all.isEmpty()) {
            return List.of();
        }
        List<String> lines = new ArrayList<>(Column.layOut(
                List.of(
                        Column.<Line>left(
                                "verdict",
                                line -> Optional.of(line.target().verdict().name())),
                        Column.<Line>left("fixture", line -> Optional.of(Text.shorten(line.fixture(), 32))),
                        Column.<Line>left(
                                "target",
                                line -> Optional.of(Text.shorten(line.target().statement(), 200)))),
                all.subList(0, Math.min(most, all.size()))));
        if (all.size() > most) {
            lines.add("  and " + Figures.count(all.size() - most, "more target") + ": "
                    + new VerdictCounts(all.stream()
                                    .skip(most)
                                    .map(line -> line.target().verdict())
                                    .toList())
                            .words());
        }
        return lines;
    }

    /** Returns a line for each of the first measures, with those that are worse off first. */
    public List<String> measureLines(int most) {
        record Line(String fixture, MeasureOutcome measure) {}
        List<Line> all = rows.stream()
                .flatMap(row -> row.service().measures().stream()
                        .map(measure -> new Line(row.result().fixture(), measure)))
                .sorted(Comparator.comparing(line -> !line.measure().isWorseOff()))
                .toList();
        if (all.isEmpty()) {
            return List.of();
        }
        List<Column<Line>> columns = new ArrayList<>(List.of(
                Column.left("fixture", line -> Optional.of(Text.shorten(line.fixture(), 24))),
                Column.left(
                        "measure",
                        line -> Optional.of(Text.shorten(line.measure().name(), 24)))));
        MeasureColumns.ALL.forEach(column -> columns.add(Column.left(
                column.title().toLowerCase(Locale.ROOT), column.cell().compose(Line::measure))));
        List<String> lines = new ArrayList<>(Column.layOut(columns, all.subList(0, Math.min(most, all.size()))));
        if (all.size() > most) {
            lines.add("  and " + Figures.count(all.size() - most, "more measure") + " in report.json");
        }
        return lines;
    }

    /** Returns a line for each of the busiest types of each replay, with the policy's service beside the log's. */
    public List<String> loggedLines(int most) {
        List<String> lines = new ArrayList<>();
        for (Row row : rows) {
            List<TypeOutcome> types = LoggedColumns.typesOf(row.service());
            if (!types.isEmpty()) {
                List<Column<TypeOutcome>> columns = new ArrayList<>(List.of(Column.left(
                        "type on " + Text.shorten(row.result().fixture(), 24),
                        type -> Optional.of(Text.shorten(type.label(), 32)))));
                String unit = row.service()
                        .timeUnit()
                        .map(name -> " in " + name + "s")
                        .orElse("");
                LoggedColumns.ALL.forEach(column -> columns.add(Column.left(
                        column.title().toLowerCase(Locale.ROOT).replace("wait", "wait" + unit), column.cell())));
                lines.addAll(Column.layOut(columns, types.subList(0, Math.min(most, types.size()))));
                if (types.size() > most) {
                    lines.add("  and " + Figures.count(types.size() - most, "more type") + " in report.json");
                }
            }
        }
        return lines;
    }

    public VerdictCounts counts() {
        return new VerdictCounts(
                rows.stream().map(row -> row.result().verdict()).toList());
    }

    public List<Row> worstFirst() {
        return rows.stream().sorted(WORST_FIRST).toList();
    }

    public List<ReportEntry> problems() {
        return worstFirst().stream()
                .map(Row::check)
                .filter(check -> !check.passed())
                .toList();
    }

    /** A result with what it takes to show it. */
    public record Row(PolicyResult result, String replay, double maxRegression) {
        public ReportEntry check() {
            // After a PASS the command matters only if the clock has had a say in the figures.
            boolean shown = result.verdict() != Verdict.PASS
                    || (result instanceof PolicyOutcome outcome
                            && outcome.stoppedAfterSteps().isPresent());
            return new ReportEntry(
                    result.verdict(),
                    result.policy(),
                    Optional.of(result.fixture()),
                    result.message(),
                    shown ? replay : "");
        }

        public ServiceOutcome service() {
            return result instanceof PolicyOutcome outcome ? outcome.onService() : ServiceOutcome.NONE;
        }

        Optional<Double> unseenStarts() {
            return result instanceof PolicyOutcome outcome && outcome.unseenStarts() > 0
                    ? Optional.of(outcome.unseenStarts())
                    : Optional.empty();
        }

        public Optional<IntervalText> ratio() {
            return result.ratio().map(ratio -> IntervalText.ofRatio(ratio, result.minRatio()));
        }

        public Optional<IntervalText> change() {
            return result.change().map(change -> IntervalText.ofDifference(change, maxRegression));
        }

        public Optional<IntervalText> lead() {
            return result.lead().map(lead -> IntervalText.ofDifference(lead, maxRegression));
        }

        /**
         * Returns the required ratio; empty where that gate is off or nothing was measured. It names the tolerance
         * where a PASS has used it, so that the lower end beside it does not look like a failure.
         */
        public Optional<String> required() {
            boolean withinTolerance = result.verdict() == Verdict.PASS
                    && result.ratio()
                            .filter(ratio -> ratio.lower() < result.minRatio())
                            .isPresent();
            return ratio().filter(reading -> result.minRatio() > 0)
                    .map(reading -> reading.limit() + (withinTolerance ? " less tolerance" : ""));
        }

        /** Returns the least distance of an estimate above its limit. A policy that broke a rule has none to spare. */
        private double slack() {
            if (result.ratio().isEmpty()) {
                return Double.NEGATIVE_INFINITY;
            }
            return Stream.concat(result.change().stream(), result.lead().stream())
                    .mapToDouble(difference -> difference.estimate() + maxRegression)
                    .reduce(result.ratio().get().estimate() - result.minRatio(), Math::min);
        }
    }
}
