package org.stmatch.maven.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.stmatch.internal.Figures;
import org.stmatch.market.MarketModel;
import org.stmatch.verification.Verdict;

/** The ladder of bounds for each fixture, as lines for a build log and as bounds.json. */
public final class BoundsReport {
    private final List<Ladder> ladders;

    BoundsReport(List<Ladder> ladders) {
        this.ladders = ladders;
    }

    /**
     * Computes the ladders. A fixture that cannot be certified does not stop the others: see {@link #failures}.
     *
     * @param progress is told often what is being computed, in a line that is safe to log
     */
    public static BoundsReport of(List<? extends MarketModel> fixtures, Consumer<String> progress) {
        return new BoundsReport(fixtures.stream()
                .map(model -> LadderBuilder.of(model, progress))
                .toList());
    }

    /** Returns a table for each fixture. */
    public List<String> lines() {
        return ConsoleReport.spaced(ladders.stream().map(BoundsReport::table).toList());
    }

    /** Returns a block for each fixture that could not be certified. Unless it is empty, the goal must fail. */
    public List<String> failures() {
        return ConsoleReport.spaced(ladders.stream()
                .filter(ladder -> !ladder.errors().isEmpty())
                .map(ladder ->
                        ConsoleReport.block(Verdict.ERROR, ladder.fixture(), String.join("\n", ladder.errors()), ""))
                .toList());
    }

    String json() {
        return new Json()
                .put("format", 1)
                .putEach("fixtures", ladders, BoundsReport::json)
                .text();
    }

    private static Json json(Ladder ladder) {
        Json json = new Json().put("fixture", ladder.fixture());
        for (Rung rung : Rung.values()) {
            json.putOrNull(
                    rung.key(),
                    ladder.figure(rung)
                            .map(figure -> new Json()
                                    .put("lower", figure.range().lower())
                                    .put("upper", figure.range().upper())
                                    .put("seconds", figure.seconds())));
        }
        return json.put("errors", ladder.errors());
    }

    private static List<String> table(Ladder ladder) {
        List<String> lines = new ArrayList<>(List.of(Text.shorten(ladder.fixture(), 200)));
        List<Column<Rung>> columns = List.of(
                Column.left("gain per unit time", rung -> Optional.of(rung.title())),
                Column.right(
                        "from",
                        rung -> ladder.figure(rung)
                                .map(figure ->
                                        Figures.significant(figure.range().lower(), 9))),
                Column.right(
                        "to",
                        rung -> ladder.figure(rung)
                                .map(figure ->
                                        Figures.significant(figure.range().upper(), 9))),
                Column.right("seconds", rung -> ladder.figure(rung).map(figure -> Figures.fixed(figure.seconds(), 2))));
        lines.addAll(Column.layOut(columns, List.copyOf(ladder.figures().keySet())));
        ladder.absences().forEach((rung, reason) -> lines.add("  no " + rung.title() + ": " + Text.line(reason)));
        return lines;
    }
}
