package org.stmatch.maven.report;

import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.stmatch.Bracket;
import org.stmatch.Interval;
import org.stmatch.internal.Figures;
import org.stmatch.maven.report.PolicyResults.Row;
import org.stmatch.verification.PolicyResult;
import org.stmatch.verification.internal.model.IntervalText;
import org.stmatch.verification.internal.model.ServiceText;

/**
 * One figure of a policy's result, as every format shows it. To add one to the reports, add it to {@link #ALL}.
 *
 * @param key its name in report.json
 * @param title its name on the page
 * @param value what report.json holds
 * @param text what people read
 * @param table where the console and Markdown tables show it, if they do
 * @param gate present if a gate holds this figure to a limit
 */
public record ResultColumn(
        String key,
        String title,
        Function<Row, Optional<?>> value,
        Function<Row, Optional<String>> text,
        Optional<TablePlace> table,
        Optional<Gate> gate) {
    public static final ResultColumn BENCHMARK = fact(
                    "benchmark",
                    "Benchmark",
                    result -> Optional.of(result.benchmark().id()),
                    id -> id)
            .inTables(4, "of");

    /** In the order of report.json. */
    public static final List<ResultColumn> ALL = List.of(
            BENCHMARK,
            fact(
                    "bound",
                    "Bound",
                    result -> Optional.of(result.bound()).filter(bound -> bound > 0),
                    ResultColumn::figure),
            new ResultColumn(
                    "minRatio",
                    "Required ratio",
                    row -> Optional.of(row.result().minRatio()),
                    Row::required,
                    Optional.of(new TablePlace(3, "needs")),
                    Optional.empty()),
            count("arrivals", "Arrivals simulated", PolicyResult::arrivals),
            count("decisions", "Decisions asked for", PolicyResult::decisions),
            new ResultColumn(
                    "horizon",
                    "Horizon",
                    row -> Optional.of(row.result().horizon()),
                    ResultColumn::horizon,
                    Optional.of(new TablePlace(7, "horizon")),
                    Optional.empty()),
            fact("gain", "Gain per unit time", PolicyResult::gain, ResultColumn::figures),
            gated("ratio", "Ratio", 1, new Gate(PolicyResult::ratio, Row::ratio, "Lowest ratio", report -> true)),
            gated(
                    "change",
                    "From baseline",
                    5,
                    new Gate(PolicyResult::change, Row::change, "Worst change", VerifyReport::hasBaseline)),
            gated("lead", "Lead", 6, new Gate(PolicyResult::lead, Row::lead, "Smallest lead", VerifyReport::hasRival)),
            fact(
                            "logged",
                            "Ratio of the logged matcher",
                            PolicyResult::logged,
                            range -> Figures.range(range, share -> Figures.fixed(share, 3)))
                    .inTables(8, "logged"),
            fact("best", "Best possible ratio", PolicyResult::best, ResultColumn::best)
                    .inTables(2, "best"));

    private static final double LAST_PLACE = 0.001;

    /** A column's place from the left, and its short heading. */
    public record TablePlace(int place, String heading) {}

    /**
     * What a figure with a limit adds.
     *
     * @param worstTitle names a policy's lowest value over its fixtures
     * @param inForce whether the run asked for this gate
     */
    public record Gate(
            Function<PolicyResult, Optional<Interval>> figure,
            Function<Row, Optional<IntervalText>> text,
            String worstTitle,
            Predicate<VerifyReport> inForce) {}

    /** Returns the columns of the console and Markdown tables, from the left. */
    public static List<ResultColumn> inTables() {
        return ALL.stream()
                .filter(column -> column.table.isPresent())
                .sorted(Comparator.comparingInt(
                        column -> column.table.orElseThrow().place()))
                .toList();
    }

    /** Returns whether this is a signed difference from another policy's gain. */
    public boolean isDifference() {
        return gate.isPresent() && !key.equals("ratio");
    }

    public Optional<IntervalText> interval(Row row) {
        return gate.flatMap(present -> present.text.apply(row));
    }

    public String heading() {
        return table.orElseThrow().heading();
    }

    private ResultColumn inTables(int place, String heading) {
        return new ResultColumn(key, title, value, text, Optional.of(new TablePlace(place, heading)), gate);
    }

    private static <T> ResultColumn fact(
            String key, String title, Function<PolicyResult, Optional<T>> value, Function<T, String> text) {
        return new ResultColumn(
                key,
                title,
                row -> value.apply(row.result()),
                row -> value.apply(row.result()).map(text),
                Optional.empty(),
                Optional.empty());
    }

    /** After a fault a count may be unknown, and 0 would read as if nothing had run. */
    private static ResultColumn count(String key, String title, Function<PolicyResult, Long> value) {
        return new ResultColumn(
                key,
                title,
                row -> Optional.of(value.apply(row.result())),
                row -> Optional.of(value.apply(row.result()))
                        .filter(count -> count > 0)
                        .map(Figures::count),
                Optional.empty(),
                Optional.empty());
    }

    private static ResultColumn gated(String key, String title, int place, Gate gate) {
        return new ResultColumn(
                key,
                title,
                row -> gate.figure.apply(row.result()),
                row -> gate.text.apply(row).map(IntervalText::withRange),
                Optional.of(new TablePlace(place, key)),
                Optional.of(gate));
    }

    private static Optional<String> horizon(Row row) {
        return Optional.of(row.result().horizon())
                .filter(time -> time > 0)
                .map(time -> ServiceText.time(time, row.service().timeUnit()));
    }

    private static String best(Bracket share) {
        return share.upper() - share.lower() < LAST_PLACE / 2
                ? Figures.fixed(share.upper(), 3)
                : "<" + Figures.fixed(share.upper(), 3, RoundingMode.CEILING);
    }

    private static String figure(double value) {
        return Figures.significant(value, 5);
    }

    private static String figures(Interval gain) {
        return figure(gain.estimate()) + " (" + figure(gain.lower()) + " to " + figure(gain.upper()) + ")";
    }
}
