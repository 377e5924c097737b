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
        return new BoundsReport(
                fixtures.stream().map(model -> Ladders.of(model, progress)).toList());
    }

    /** Returns a table for each fixture, and a key. */
    public List<String> lines() {
        List<List<String>> blocks = new ArrayList<>();
        ladders.forEach(ladder -> blocks.add(LadderTable.of(ladder)));
        blocks.add(List.of(
                "The guarantee is the gain that Correlated Proposals is proved to reach.",
                "A simulated range is a " + Figures.percent(1 - QuickSimulations.ALPHA, 1) + " confidence interval."));
        return ConsoleReport.spaced(blocks);
    }

    /** Returns a block for each fixture that could not be certified. Unless it is empty, the goal must fail. */
    public List<String> failures() {
        return ConsoleReport.spaced(ladders.stream()
                .filter(ladder -> !ladder.allErrors().isEmpty())
                .map(ladder ->
                        ConsoleReport.block(Verdict.ERROR, ladder.fixture(), String.join("\n", ladder.allErrors()), ""))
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
            json.putOrNull(rung.key(), ladder.figure(rung).map(BoundsReport::json));
        }
        Json absent = new Json();
        ladder.absences().forEach((rung, reason) -> absent.put(rung.key(), reason));
        return json.putOrNull(
                        "guaranteedShare", Optional.of(ladder.guaranteedShare()).filter(share -> share > 0))
                .putOrNull("hardTypes", ladder.hardTypes().map(Ladder.HardTypes::names))
                .putOrNull("vwhc", ladder.hardTypes().map(Ladder.HardTypes::vwhc))
                .put("absent", absent)
                .put("errors", ladder.allErrors())
                .putOrNull(
                        "reduced",
                        ladder.reduced().map(reduced -> json(reduced.ladder()).put("how", reduced.how())));
    }

    private static Json json(Ladder.Figure figure) {
        Json json = new Json()
                .put("lower", figure.range().lower())
                .put("upper", figure.range().upper())
                .put("seconds", Figures.rounded(figure.seconds(), 3));
        figure.estimate().ifPresent(estimate -> json.put("estimate", estimate));
        return json;
    }
}
