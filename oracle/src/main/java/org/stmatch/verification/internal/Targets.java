package org.stmatch.verification.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.stmatch.Bracket;
import org.stmatch.chains.OnlineOptimum;
import org.stmatch.chains.QueueBound;
import org.stmatch.internal.Figures;
import org.stmatch.internal.Require;
import org.stmatch.lp.LpOptions;
import org.stmatch.lp.LpSolution;
import org.stmatch.lp.Reduction;
import org.stmatch.lp.Relaxation;
import org.stmatch.market.GeneralMarket;
import org.stmatch.market.Market;
import org.stmatch.market.MarketModel;
import org.stmatch.market.TwoSidedMarket;
import org.stmatch.simulation.internal.RunLayout;
import org.stmatch.simulation.internal.Stakes;
import org.stmatch.verification.Benchmark;

/** Certifies a fixture's bound. */
public final class Targets {
    private static final double WIDE_BRACKET = 1e-3;

    private Targets() {}

    /**
     * Returns the fixture with its bound, or throws a {@link RuntimeException} that says why it cannot be a gate.
     *
     * @param minRatio the share to require, if not the one that is proved for the benchmark
     */
    public static Target of(
            MarketModel model, Benchmark benchmark, OptionalDouble minRatio, Consumer<String> progress) {
        minRatio.ifPresent(share -> Require.share("minRatio", share));
        String doing = "certifying the bound of " + model.name();
        progress.accept(doing);
        Target target;
        if (model instanceof Market market) {
            target = bipartite(
                    market,
                    benchmark,
                    LpOptions.defaults()
                            .withProgress(bracket -> progress.accept(
                                    doing + ", gap " + Figures.significant(bracket.relativeWidth(), 2))));
        } else if (model instanceof TwoSidedMarket market) {
            Reduction reduction = Reduction.of(market);
            target = reduced(
                    reduction,
                    benchmark,
                    "both sides wait: the policy matches " + (reduction.leftWaits() ? "right" : "left")
                            + " types on arrival or never");
        } else {
            target = reduced(
                    Reduction.of((GeneralMarket) model),
                    benchmark,
                    "a general market: a coin sends each arrival to wait, or to be matched at once or never");
        }
        return minRatio.isPresent() ? target.withMinRatio(minRatio.getAsDouble()) : target;
    }

    private static Target bipartite(Market market, Benchmark asked, LpOptions options) {
        requireUsable(market);
        LpSolution plan = relaxationOf(asked).solve(market, options);
        Benchmark used = asked;
        double bound = plan.value().upper();
        List<String> notes = new ArrayList<>();
        if (asked == Benchmark.ONLINE_OPTIMUM) {
            Optional<String> obstacle = OnlineOptimum.obstacle(market);
            if (obstacle.isEmpty()) {
                Bracket optimum = OnlineOptimum.of(market).gain();
                bound = Math.min(bound, optimum.upper());
                if (optimum.relativeWidth() > WIDE_BRACKET) {
                    notes.add("the online optimum is known only to " + Figures.percent(optimum.relativeWidth(), 1)
                            + ", and the ratio is to its upper end");
                }
            } else {
                used = Benchmark.ONLINE_LP;
                notes.add("judged by the online LP, not the online optimum: " + obstacle.get());
            }
        } else if (asked == Benchmark.QUEUE_BOUND) {
            bound = Math.min(bound, QueueBound.of(plan).value().upper());
        }
        return new Target(market, used, bound, used.defaultMinRatio(), plan.matchRates(), List.copyOf(notes));
    }

    /**
     * Under a reduced policy, a node on the online side that is not matched on arrival waits without ever being used.
     * So the reduced market's runs are the original's runs, and only the bound and the guarantee differ.
     */
    private static Target reduced(Reduction reduction, Benchmark asked, String how) {
        requireUsable(reduction.market());
        Benchmark used = asked == Benchmark.OFFLINE_LP ? asked : Benchmark.ONLINE_LP;
        double guarantee = reduction.share() * used.defaultMinRatio();
        List<String> notes = new ArrayList<>();
        notes.add(how + "; the bound is on the original market, and the guarantee is "
                + Figures.significant(reduction.share(), 2) + " of the usual one, " + Figures.fixed(guarantee, 3));
        if (used != asked) {
            notes.add("judged by the online LP: " + Wording.nameOf(asked) + " is not defined where everyone waits");
        }
        return new Target(
                reduction.market(),
                used,
                reduction.bound(relaxationOf(used)).upper(),
                guarantee,
                reduction.solution().matchRates(),
                List.copyOf(notes));
    }

    private static Relaxation relaxationOf(Benchmark benchmark) {
        return benchmark == Benchmark.OFFLINE_LP ? Relaxation.OFFLINE : Relaxation.ONLINE;
    }

    /** Refuses a market on which no verdict could mean anything. */
    private static void requireUsable(Market market) {
        if (!(Stakes.ofMarket(market) > 0)) {
            throw new IllegalArgumentException(
                    "the bound of " + market.name()
                            + " is 0, so every policy would pass; give it an edge with a reward above 0 between two types that arrive");
        }
        RunLayout.of(market);
    }
}
