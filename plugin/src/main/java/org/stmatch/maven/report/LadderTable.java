package org.stmatch.maven.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.stmatch.Bracket;
import org.stmatch.internal.Figures;

/** One ladder as lines for a build log. */
final class LadderTable {
    private static final int HARD_TYPES_SHOWN = 6;

    private LadderTable() {}

    static List<String> of(Ladder ladder) {
        List<String> lines =
                new ArrayList<>(List.of("Fixture " + Text.shorten(ladder.fixture(), 200) + ": " + ladder.size()));
        lines.addAll(body(ladder));
        ladder.reduced().ifPresent(reduced -> {
            lines.add("  these bound the original market, where the queue bound only repeats the online LP");
            lines.add("  reduced market, which policies run on: " + reduced.how());
            body(reduced.ladder()).forEach(line -> lines.add("  " + line));
        });
        return lines;
    }

    private static List<String> body(Ladder ladder) {
        Optional<Double> unit = ladder.figure(Rung.ONLINE_LP)
                .map(figure -> figure.range().upper())
                .filter(bound -> bound > 0);
        List<Column<Map.Entry<Rung, Ladder.Figure>>> columns = List.of(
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
        if (!ladder.figures().isEmpty()) {
            lines.addAll(Column.layOut(columns, List.copyOf(ladder.figures().entrySet())));
        }
        Map<String, List<String>> missingByReason = new LinkedHashMap<>();
        ladder.absences().forEach((rung, reason) -> {
            // The reduced market's table has the optional rungs.
            if (rung.isRequired() || ladder.reduced().isEmpty()) {
                missingByReason
                        .computeIfAbsent(reason, key -> new ArrayList<>())
                        .add(rung.title());
            }
        });
        missingByReason.forEach(
                (reason, titles) -> lines.add("  no " + String.join(", ", titles) + ": " + Text.shorten(reason, 500)));
        ladder.hardTypes().ifPresent(hard -> lines.add("  hard online types: " + describe(hard)));
        return lines;
    }

    /** Rounds outward, so that the printed bracket is still true. */
    private static Optional<String> end(Ladder.Figure figure, RoundingMode direction) {
        double end = direction == RoundingMode.FLOOR
                ? figure.range().lower()
                : figure.range().upper();
        if (!Double.isFinite(end)) {
            return Optional.of("unbounded");
        }
        int digits = figure.estimate().isPresent() ? 4 : 8;
        double rounded =
                new BigDecimal(end).round(new MathContext(digits, direction)).doubleValue();
        return Optional.of(Figures.significant(rounded, digits));
    }

    /** A wide range is given whole: its middle would pass for a precise figure. */
    private static String share(Ladder.Figure figure, double bound) {
        Bracket range = figure.range();
        if (range.upper() - range.lower() < bound / 2000) {
            return Figures.fixed(range.midpoint() / bound, 3);
        }
        return Figures.fixed(range.lower() / bound, 3, RoundingMode.FLOOR) + " to "
                + Figures.fixed(range.upper() / bound, 3, RoundingMode.CEILING);
    }

    private static String describe(Ladder.HardTypes hard) {
        if (hard.names().isEmpty()) {
            return "none";
        }
        return Text.some(hard.names(), HARD_TYPES_SHOWN) + " (" + Figures.percent(hard.gainShare(), 1)
                + " of the planned gain" + (hard.vwhc() ? ", so the market is VWHC)" : ")");
    }
}
