package org.stmatch.maven.report;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.stmatch.Interval;
import org.stmatch.chains.ExactGain;
import org.stmatch.chains.IndependentChains;
import org.stmatch.chains.OnlineOptimum;
import org.stmatch.chains.QueueBound;
import org.stmatch.internal.Figures;
import org.stmatch.lp.Hardness;
import org.stmatch.lp.LpOptions;
import org.stmatch.lp.LpSolution;
import org.stmatch.lp.Reduction;
import org.stmatch.lp.Relaxation;
import org.stmatch.market.GeneralMarket;
import org.stmatch.market.Market;
import org.stmatch.market.MarketModel;
import org.stmatch.market.TwoSidedMarket;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.verification.Benchmark;

/** Computes a fixture's ladder. What is left out depends on the market's size, never on the clock. */
final class Ladders {
    private static final double GUARANTEE = Benchmark.ONLINE_LP.defaultMinRatio();
    private static final int MOST_EDGES_FOR_CHAINS = 100_000;

    private Ladders() {}

    static Ladder of(MarketModel model, Consumer<String> progress) {
        Rungs rungs = new Rungs(model.name(), progress);
        if (model instanceof TwoSidedMarket market) {
            String size = "two-sided, " + Text.count(market.leftTypes().size(), "left type") + ", "
                    + Text.count(market.rightTypes().size(), "right type") + ", "
                    + Text.count(market.links().size(), "link");
            return ofReduced(() -> Reduction.of(market), size, rungs, progress);
        }
        if (model instanceof GeneralMarket market) {
            String size = "general, " + Text.count(market.types().size(), "type") + ", "
                    + Text.count(market.links().size(), "link");
            return ofReduced(() -> Reduction.of(market), size, rungs, progress);
        }
        return ofBipartite((Market) model, rungs);
    }

    private static Ladder ofBipartite(Market market, Rungs rungs) {
        solve(Relaxation.OFFLINE, Rung.OFFLINE_LP, market, rungs);

        Optional<LpSolution> plan = solve(Relaxation.ONLINE, Rung.ONLINE_LP, market, rungs);
        OnlineOptimum.obstacle(market)
                .ifPresentOrElse(
                        reason -> rungs.leaveOut(Rung.ONLINE_OPTIMUM, reason),
                        () -> rungs.prove(
                                Rung.ONLINE_OPTIMUM,
                                () -> OnlineOptimum.of(market).gain()));
        plan.ifPresent(solution -> climbFrom(solution, rungs));
        rungs.simulate(Rung.HINDSIGHT_OPTIMUM, () -> narrowed(QuickSimulations.hindsight(market), rungs));
        String size = Text.count(market.offlineTypes().size(), "offline type") + ", "
                + Text.count(market.onlineTypes().size(), "online type") + ", "
                + Text.count(market.edges().size(), "edge");
        return rungs.finish(size, GUARANTEE, plan.map(Ladders::hardTypes), Optional.empty());
    }

    private static void climbFrom(LpSolution solution, Rungs rungs) {
        Market market = solution.market();
        rungs.prove(Rung.QUEUE_BOUND, () -> QueueBound.of(solution).value());
        if (market.edges().size() <= MOST_EDGES_FOR_CHAINS) {
            rungs.prove(
                    Rung.INDEPENDENT_CHAINS,
                    () -> IndependentChains.of(solution).gain());
        } else {
            rungs.leaveOut(
                    Rung.INDEPENDENT_CHAINS,
                    "over " + Text.count(MOST_EDGES_FOR_CHAINS, "edge")
                            + " can take minutes; see IndependentChains in the library");
        }
        if (ExactGain.obstacle(market).isEmpty()) {
            rungs.prove(
                    Rung.CORRELATED_PROPOSALS,
                    () -> ExactGain.of(
                            market,
                            ReferencePolicies.correlatedProposals(solution).rule(market)));
        } else {
            rungs.simulate(Rung.CORRELATED_PROPOSALS, () -> QuickSimulations.correlatedProposals(solution));
        }
    }

    /** Cuts off what the proved rungs rule out. An interval that contradicts them is left for the reader to see. */
    private static Interval narrowed(Interval hindsight, Rungs rungs) {
        double lower = rungs.range(Rung.ONLINE_OPTIMUM)
                .or(() -> rungs.range(Rung.INDEPENDENT_CHAINS))
                .map(floor -> Math.max(floor.lower(), hindsight.lower()))
                .orElse(hindsight.lower());
        double upper = rungs.range(Rung.OFFLINE_LP)
                .map(ceiling -> Math.min(ceiling.upper(), hindsight.upper()))
                .orElse(hindsight.upper());
        return lower <= upper
                ? new Interval(Math.max(lower, Math.min(upper, hindsight.estimate())), lower, upper)
                : hindsight;
    }

    private static Optional<LpSolution> solve(Relaxation relaxation, Rung rung, Market market, Rungs rungs) {
        LpOptions options = LpOptions.defaults()
                .withProgress(
                        bracket -> rungs.report(rung, ", gap " + Figures.significant(bracket.relativeWidth(), 2)));
        return rungs.prove(rung, () -> relaxation.solve(market, options), LpSolution::value);
    }

    private static Ladder.HardTypes hardTypes(LpSolution solution) {
        Hardness hardness = Hardness.of(solution);
        List<String> names = hardness.hardTypes().stream()
                .map(type -> solution.market().onlineTypes().get(type).name())
                .toList();
        return new Ladder.HardTypes(names, 1 - hardness.easyShare(), hardness.isVwhc());
    }

    private static Ladder ofReduced(Supplier<Reduction> reduce, String size, Rungs rungs, Consumer<String> progress) {
        Optional<Reduction> reduced = rungs.prove(Rung.ONLINE_LP, reduce, result -> result.bound(Relaxation.ONLINE));
        reduced.ifPresent(reduction -> {
            rungs.prove(Rung.OFFLINE_LP, () -> reduction.bound(Relaxation.OFFLINE));
            // Nothing sharper is proved for the original, and bounds.json always has this key.
            rungs.prove(Rung.QUEUE_BOUND, () -> reduction.bound(Relaxation.ONLINE));
        });
        Stream.of(Rung.HINDSIGHT_OPTIMUM, Rung.ONLINE_OPTIMUM, Rung.CORRELATED_PROPOSALS, Rung.INDEPENDENT_CHAINS)
                .forEach(rung -> rungs.leaveOut(rung, "where everyone waits, only the reduced market has this rung"));
        return rungs.finish(
                size,
                reduced.map(reduction -> reduction.share() * GUARANTEE).orElse(0.0),
                Optional.empty(),
                reduced.map(reduction -> new Ladder.Reduced(how(reduction), of(reduction.market(), progress))));
    }

    private static String how(Reduction reduction) {
        if (reduction.original() instanceof GeneralMarket) {
            return "a coin sends each arrival to wait, or to be matched at once or never";
        }
        return reduction.leftWaits()
                ? "left types wait, and right types are matched at once or never"
                : "right types wait, and left types are matched at once or never";
    }
}
