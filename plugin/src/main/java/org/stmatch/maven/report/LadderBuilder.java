package org.stmatch.maven.report;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.stmatch.Bracket;
import org.stmatch.chains.OnlineOptimum;
import org.stmatch.lp.Relaxation;
import org.stmatch.market.Market;
import org.stmatch.market.MarketModel;

/** Computes a fixture's ladder. */
final class LadderBuilder {
    private final MarketModel model;
    private final Consumer<String> progress;
    private final Map<Rung, Ladder.Figure> figures = new EnumMap<>(Rung.class);
    private final Map<Rung, String> absences = new EnumMap<>(Rung.class);
    private final List<String> errors = new ArrayList<>();

    private LadderBuilder(MarketModel model, Consumer<String> progress) {
        this.model = model;
        this.progress = progress;
    }

    static Ladder of(MarketModel model, Consumer<String> progress) {
        LadderBuilder builder = new LadderBuilder(model, progress);
        if (model instanceof Market market) {
            builder.climb(market);
        } else {
            builder.errors.add("only markets with an online side can be bounded");
        }
        return new Ladder(model.name(), "", builder.figures, builder.absences, builder.errors);
    }

    private void climb(Market market) {
        certify(Rung.OFFLINE_LP, () -> Relaxation.OFFLINE.solve(market).value());
        certify(Rung.ONLINE_LP, () -> Relaxation.ONLINE.solve(market).value());
        OnlineOptimum.obstacle(market)
                .ifPresentOrElse(
                        reason -> absences.put(Rung.ONLINE_OPTIMUM, reason),
                        () -> certify(
                                Rung.ONLINE_OPTIMUM,
                                () -> OnlineOptimum.of(market).gain()));
    }

    private void certify(Rung rung, Supplier<Bracket> work) {
        progress.accept(Text.shorten(model.name(), 80) + ": " + rung.title());
        long start = System.nanoTime();
        try {
            figures.put(rung, new Ladder.Figure(work.get(), Optional.empty(), (System.nanoTime() - start) / 1e9));
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            String reason = Objects.requireNonNullElse(e.getMessage(), e.toString());
            absences.put(rung, reason);
            if (rung.isRequired()) {
                errors.add(rung.title() + ": " + reason);
            }
        }
    }
}
