package org.stmatch.maven.report.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.stmatch.Bracket;
import org.stmatch.internal.Figures;
import org.stmatch.maven.report.Column;
import org.stmatch.maven.report.Text;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.overview.BoundKind;
import org.stmatch.verification.internal.overview.FixtureBounds;
import org.stmatch.verification.internal.overview.SimulatedBounds;

/** The bounds of fixtures as lines for a build log. */
public final class BoundsTable {
    private static final int HARD_TYPES_SHOWN = 6;
    private static final int MOST_IN_FULL = 3;

    private BoundsTable() {}

    /** Returns one table of all fixtures, the details if they are few, and a key. */
    public static List<String> lines(List<FixtureBounds> fixtures) {
        List<List<String>> blocks = new ArrayList<>();
        // The one table is in shares of the online LP, which a log does not have.
        Map<Boolean, List<FixtureBounds>> byLp = fixtures.stream()
                .collect(Collectors.partitioningBy(
                        bounds -> bounds.figure(BoundKind.ONLINE_LP).isPresent()
                                || bounds.figure(BoundKind.HINDSIGHT_OPTIMUM).isEmpty()));
        List<FixtureBounds> withLp = byLp.getOrDefault(true, List.of());
        byLp.getOrDefault(false, List.of()).forEach(bounds -> blocks.add(of(bounds)));
        if (withLp.size() > 1) {
            List<FixtureBounds> direct =
                    withLp.stream().flatMap(bounds -> bounds.pool().stream()).toList();
            if (!direct.isEmpty()) {
                blocks.add(overview("For a PoolPolicy: the online LP's", direct));
            }
            blocks.add(
                    overview(direct.isEmpty() ? "The online LP's" : "For a MatchingPolicy: the online LP's", withLp));
        }
        if (withLp.size() > MOST_IN_FULL) {
            blocks.add(List.of("For a fixture's brackets, and why a figure is missing, add -Dstmatch.only=NAME or see"
                    + " bounds.json."));
            return ConsoleReport.spaced(blocks);
        }
        withLp.forEach(bounds -> blocks.add(of(bounds)));
        blocks.add(List.of(
                "The guarantee is the gain that Correlated Proposals is proved to reach.",
                "A simulated range is a " + Figures.percent(1 - SimulatedBounds.ALPHA, 1) + " confidence interval."));
        return ConsoleReport.spaced(blocks);
    }

    /** Returns a block for each fixture that could not be certified. Unless it is empty, the goal must fail. */
    public static List<String> failures(List<FixtureBounds> fixtures) {
        return ConsoleReport.spaced(fixtures.stream()
                .filter(bounds -> !bounds.allErrors().isEmpty())
                .map(bounds ->
                        ConsoleReport.block(Verdict.ERROR, bounds.fixture(), String.join("\n", bounds.allErrors()), ""))
                .toList());
    }

    private static List<String> overview(String start, List<FixtureBounds> fixtures) {
        List<Column<FixtureBounds>> columns = new ArrayList<>(List.of(
                Column.left("fixture", bounds -> Optional.of(Text.shorten(bounds.fixture(), 32))),
                Column.right("online LP", bounds -> onlineLp(bounds).map(bound -> Figures.significant(bound, 5)))));
        for (BoundKind kind : BoundKind.values()) {
            if (kind != BoundKind.ONLINE_LP && kind != BoundKind.INDEPENDENT_CHAINS && kind != BoundKind.GUARANTEE) {
                columns.add(Column.right(
                        kind.title(),
                        bounds -> onlineLp(bounds)
                                .flatMap(bound -> bounds.figure(kind).map(figure -> share(figure, bound)))));
            }
        }
        List<String> lines = new ArrayList<>(List.of(start + " gain per unit time, and the others as shares of it"));
        lines.addAll(Column.layOut(columns, fixtures));
        return lines;
    }

    private static Optional<Double> onlineLp(FixtureBounds bounds) {
        return bounds.figure(BoundKind.ONLINE_LP)
                .map(figure -> figure.range().upper())
                .filter(bound -> bound > 0);
    }

    private static List<String> of(FixtureBounds bounds) {
        List<String> lines =
                new ArrayList<>(List.of("Fixture " + Text.shorten(bounds.fixture(), 200) + ": " + bounds.size()));
        bounds.pool().ifPresent(direct -> {
            lines.add("  for a PoolPolicy, which plays the market itself:");
            lines.addAll(body(direct));
            lines.add("  for a MatchingPolicy, which plays a reduction of it:");
        });
        lines.addAll(body(bounds));
        bounds.reduced().ifPresent(reduced -> {
            lines.add("  these bound the original market, where the queue bound only repeats the online LP");
            lines.add("  reduced market, which policies run on: " + reduced.how());
            body(reduced.bounds()).forEach(line -> lines.add("  " + line));
        });
        return lines;
    }

    private static List<String> body(FixtureBounds bounds) {
        Optional<Double> unit = onlineLp(bounds);
        List<Column<Map.Entry<BoundKind, FixtureBounds.Figure>>> columns = List.of(
                Column.left(
                        "gain per unit time", row -> Optional.of(row.getKey().title())),
                Column.left("at least", row -> end(row.getValue(), RoundingMode.FLOOR)),
                Column.left("at most", row -> end(row.getValue(), RoundingMode.CEILING)),
                Column.left("kind", row -> Optional.of(row.getValue().estimate().isPresent() ? "simulated" : "proved")),
                Column.right("of online LP", row -> unit.map(bound -> share(row.getValue(), bound))),
                Column.right(
                        "seconds",
                        row -> Optional.of(Figures.fixed(row.getValue().seconds(), 2))));
        List<String> lines = new ArrayList<>();
        if (!bounds.figures().isEmpty()) {
            lines.addAll(Column.layOut(columns, List.copyOf(bounds.figures().entrySet())));
        }
        Map<String, List<String>> missingByReason = new LinkedHashMap<>();
        bounds.absences().forEach((kind, reason) -> {
            // The reduced market's table has the optional bounds.
            if (kind.isRequired() || bounds.reduced().isEmpty()) {
                missingByReason
                        .computeIfAbsent(reason, key -> new ArrayList<>())
                        .add(kind.title());
            }
        });
        missingByReason.forEach((reason, titles) -> lines.add("  no " + String.join(", ", titles) + ": "
                + Text.shorten(reason.lines().findFirst().orElse("").replaceFirst("(, because.*)?:$", ""), 500)));
        unit.ifPresent(bound -> bounds.figure(BoundKind.WITH_TARGETS)
                .ifPresent(figure -> lines.add("  the targets cost "
                        + Figures.range(
                                new Bracket(
                                        Math.max(0, 1 - figure.range().upper() / bound),
                                        Math.max(0, 1 - figure.range().lower() / bound)),
                                share -> Figures.percent(share, 1))
                        + " of the online LP")));
        bounds.logged().ifPresent(logged -> lines.add("  " + logged.describe()));
        bounds.hardTypes().ifPresent(hard -> lines.add("  hard online types: " + describe(hard)));
        return lines;
    }

    /** Rounds outward, so that the printed bracket is still true. */
    private static Optional<String> end(FixtureBounds.Figure figure, RoundingMode direction) {
        double end = direction == RoundingMode.FLOOR
                ? figure.range().lower()
                : figure.range().upper();
        if (!Double.isFinite(end)) {
            return Optional.of("unbounded");
        }
        int digits = figure.estimate().isPresent() ? 4 : 8;
        return Optional.of(Figures.significant(new BigDecimal(end), digits, direction));
    }

    /** A wide range is given whole: its middle would pass for a precise figure. */
    private static String share(FixtureBounds.Figure figure, double bound) {
        Bracket range = figure.range();
        if (range.upper() - range.lower() < bound / 2000) {
            return Figures.fixed(range.midpoint() / bound, 3);
        }
        return Figures.fixed(range.lower() / bound, 3, RoundingMode.FLOOR) + " to "
                + Figures.fixed(range.upper() / bound, 3, RoundingMode.CEILING);
    }

    private static String describe(FixtureBounds.HardTypes hard) {
        if (hard.names().isEmpty()) {
            return "none";
        }
        return Text.some(hard.names(), HARD_TYPES_SHOWN) + " (" + Figures.percent(hard.gainShare(), 1)
                + " of the planned gain" + (hard.vwhc() ? ", so the market is VWHC)" : ")");
    }
}
