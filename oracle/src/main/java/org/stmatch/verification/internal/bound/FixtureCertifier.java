package org.stmatch.verification.internal.bound;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.stmatch.Bracket;
import org.stmatch.internal.Figures;
import org.stmatch.lp.LpOptions;
import org.stmatch.lp.LpSolution;
import org.stmatch.lp.Reduction;
import org.stmatch.lp.Relaxation;
import org.stmatch.market.Market;
import org.stmatch.market.MarketModel;
import org.stmatch.market.internal.MarketKinds;
import org.stmatch.simulation.internal.RewardCeilings;
import org.stmatch.verification.Benchmark;

/** Certifies a fixture's bound. */
public final class FixtureCertifier {
    private static final double WIDE_BRACKET = 1e-3;

    private FixtureCertifier() {}

    /** Returns the fixture with its bound, or throws a {@link RuntimeException} that says why it cannot be a gate. */
    public static BoundedFixture certify(MarketModel model, Benchmark benchmark, Consumer<String> progress) {
        String doing = "certifying the bound of " + model.name();
        progress.accept(doing);
        LpOptions options = LpOptions.defaults()
                .withProgress(
                        bracket -> progress.accept(doing + ", gap " + Figures.significant(bracket.relativeWidth(), 2)));
        return MarketKinds.choose(
                model,
                market -> oneSided(market, benchmark, options),
                market -> twoSided(Reduction.of(market), benchmark),
                market -> reduced(
                        Reduction.of(market),
                        benchmark,
                        "a general market: a coin sends each arrival to wait, or to be matched at once or never"));
    }

    private static BoundedFixture oneSided(Market market, Benchmark asked, LpOptions options) {
        requireUsable(market);
        List<String> notes = new ArrayList<>();
        Optional<String> obstacle = BenchmarkMethod.of(asked).obstacle().apply(market);
        obstacle.ifPresent(reason -> notes.add(
                "judged by the online LP, not " + BenchmarkMethod.of(asked).title() + ": " + reason));
        Benchmark used = obstacle.isEmpty() ? asked : Benchmark.ONLINE_LP;
        BenchmarkMethod method = BenchmarkMethod.of(used);
        LpSolution plan = method.relaxation().solve(market, options);
        double bound = plan.value().upper();
        if (method.tightening().isPresent()) {
            Bracket sharper = method.tightening().get().apply(plan);
            bound = Math.min(bound, sharper.upper());
            if (sharper.relativeWidth() > WIDE_BRACKET) {
                notes.add(method.title() + " is known only to " + Figures.percent(sharper.relativeWidth(), 1)
                        + ", and the ratio is to its upper end");
            }
        }
        return new BoundedFixture(
                market, used, bound, used.defaultMinRatio(), 0, plan.matchRates(), List.copyOf(notes));
    }

    private static BoundedFixture twoSided(Reduction reduction, Benchmark asked) {
        String side = reduction.leftWaits() ? "right" : "left";
        return reduced(reduction, asked, "both sides wait: the policy matches " + side + " types on arrival or never");
    }

    /**
     * Under a reduced policy, a node on the online side that is not matched on arrival waits without ever being used.
     * So the reduced market's runs are the original's runs, and only the bound and the guarantee differ.
     */
    private static BoundedFixture reduced(Reduction reduction, Benchmark asked, String how) {
        requireUsable(reduction.market());
        BenchmarkMethod method = BenchmarkMethod.of(asked);
        Benchmark used = method.tightening().isEmpty() ? asked : Benchmark.ONLINE_LP;
        double guarantee = reduction.share() * used.defaultMinRatio();
        List<String> notes = new ArrayList<>();
        notes.add(how + "; the bound is on the original market, and the guarantee is "
                + Figures.significant(reduction.share(), 2) + " of the usual one, " + Figures.fixed(guarantee, 3));
        if (used != asked) {
            notes.add("judged by the online LP: " + method.title() + " is not defined where everyone waits");
        }
        Relaxation relaxation = BenchmarkMethod.of(used).relaxation();
        double bound = reduction.bound(relaxation).upper();
        LpSolution reduced =
                relaxation == Relaxation.ONLINE ? reduction.solution() : relaxation.solve(reduction.market());
        return new BoundedFixture(
                reduction.market(),
                used,
                bound,
                guarantee,
                used.defaultMinRatio() * reduced.value().lower() / bound,
                reduction.solution().matchRates(),
                List.copyOf(notes));
    }

    /** Refuses a market on which no verdict could mean anything. */
    private static void requireUsable(Market market) {
        if (!(RewardCeilings.ofMarket(market) > 0)) {
            throw new IllegalArgumentException("the bound of " + market.name()
                    + " is 0, so every policy would pass; give it an edge with a reward"
                    + " above 0 between two types that arrive");
        }
    }
}
