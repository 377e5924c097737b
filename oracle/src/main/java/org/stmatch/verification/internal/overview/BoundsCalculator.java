package org.stmatch.verification.internal.overview;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.stmatch.Bracket;
import org.stmatch.Interval;
import org.stmatch.chains.ExactGain;
import org.stmatch.chains.IndependentChains;
import org.stmatch.chains.OnlineOptimum;
import org.stmatch.chains.PenalisedHindsight;
import org.stmatch.chains.QueueBound;
import org.stmatch.internal.Figures;
import org.stmatch.logs.internal.LogRows;
import org.stmatch.logs.internal.LoggedMatches;
import org.stmatch.lp.Hardness;
import org.stmatch.lp.LpOptions;
import org.stmatch.lp.LpSolution;
import org.stmatch.lp.Reduction;
import org.stmatch.lp.Relaxation;
import org.stmatch.market.GeneralMarket;
import org.stmatch.market.Market;
import org.stmatch.market.MarketModel;
import org.stmatch.market.TwoSidedMarket;
import org.stmatch.market.internal.MarketKinds;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.simulation.internal.hindsight.ReplayHindsight;
import org.stmatch.simulation.internal.scenario.Matching;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.Benchmark;
import org.stmatch.verification.internal.bound.BenchmarkMethod;
import org.stmatch.verification.internal.targets.TypeTarget;

/** Computes a fixture's bounds. What is left out depends on the market's size, never on the clock. */
public final class BoundsCalculator {
    private static final double GUARANTEE = Benchmark.ONLINE_LP.defaultMinRatio();
    private static final int MOST_EDGES_FOR_CHAINS = 100_000;

    private BoundsCalculator() {}

    public static FixtureBounds of(MarketModel model, Consumer<String> progress) {
        return of(Scenario.of(model), List.of(), progress);
    }

    public static FixtureBounds of(Scenario fixture, List<TypeTarget> targets, Consumer<String> progress) {
        BoundsCollector collector = new BoundsCollector(fixture.name(), progress);
        return fixture.arrivals()
                .choose(
                        () -> ofRates(fixture, targets, collector, progress),
                        log -> ofReplay(fixture, log, targets, collector));
    }

    private static FixtureBounds ofRates(
            Scenario fixture, List<TypeTarget> targets, BoundsCollector collector, Consumer<String> progress) {
        if (fixture.matching() instanceof Matching.InPool inPool) {
            collector.addPool(inPool.pool().pool(), fixture, targets);
        } else {
            collector.addTargets(fixture, targets);
        }
        return MarketKinds.choose(
                fixture.model(),
                market -> ofBipartite(market, collector),
                market -> ofReduced(
                        () -> Reduction.of(market), sizeOf(market), BoundsCalculator::whoWaits, collector, progress),
                market -> ofReduced(
                        () -> Reduction.of(market),
                        sizeOf(market),
                        reduction -> "a coin sends each arrival to wait, or to be matched at once or never",
                        collector,
                        progress));
    }

    private static String sizeOf(Market market) {
        return Figures.count(market.offlineTypes().size(), "offline type") + ", "
                + Figures.count(market.onlineTypes().size(), "online type") + ", "
                + Figures.count(market.edges().size(), "edge");
    }

    private static String sizeOf(TwoSidedMarket market) {
        return "two-sided, " + Figures.count(market.leftTypes().size(), "left type") + ", "
                + Figures.count(market.rightTypes().size(), "right type") + ", "
                + Figures.count(market.links().size(), "link");
    }

    private static String sizeOf(GeneralMarket market) {
        return "general, " + Figures.count(market.types().size(), "type") + ", "
                + Figures.count(market.links().size(), "link");
    }

    private static FixtureBounds ofBipartite(Market market, BoundsCollector collector) {
        solve(Relaxation.OFFLINE, BoundKind.OFFLINE_LP, market, collector);

        Optional<LpSolution> plan = solve(Relaxation.ONLINE, BoundKind.ONLINE_LP, market, collector);
        OnlineOptimum.obstacle(market)
                .ifPresentOrElse(
                        reason -> collector.leaveOut(BoundKind.ONLINE_OPTIMUM, reason),
                        () -> collector.prove(
                                BoundKind.ONLINE_OPTIMUM,
                                () -> OnlineOptimum.of(market).gain()));
        plan.ifPresent(solution -> addBoundsFrom(solution, collector));
        collector.simulate(BoundKind.HINDSIGHT_OPTIMUM, () -> narrowed(SimulatedBounds.hindsight(market), collector));
        return collector.finish(sizeOf(market), GUARANTEE, plan.map(BoundsCalculator::hardTypes), Optional.empty());
    }

    private static FixtureBounds ofReplay(
            Scenario fixture, LogRows log, List<TypeTarget> targets, BoundsCollector collector) {
        Market market = fixture.rates();
        collector.addTargets(fixture, targets);
        collector.require(BoundKind.HINDSIGHT_OPTIMUM);
        collector.measure(
                BoundKind.HINDSIGHT_OPTIMUM,
                () -> ReplayHindsight.of(
                        market,
                        log,
                        BenchmarkMethod.SEED,
                        SimulatedBounds.ALPHA,
                        ReplayHindsight.STEPS,
                        () -> collector.report(BoundKind.HINDSIGHT_OPTIMUM, "")),
                (hindsight, seconds) -> new FixtureBounds.Figure(
                        new Bracket(hindsight.gain().lower(), hindsight.gain().upper()),
                        Optional.of(hindsight.gain().estimate()).filter(unused -> !hindsight.exact()),
                        seconds));
        Arrays.stream(BoundKind.values())
                .filter(kind -> kind != BoundKind.HINDSIGHT_OPTIMUM && kind != BoundKind.WITH_TARGETS)
                .forEach(kind -> collector.leaveOut(kind, "these hold for Poisson arrivals, and not on a log"));
        LoggedMatches.of(market, log).ifPresent(collector::logged);
        return collector.finish(
                MarketKinds.<String>choose(
                                fixture.model(),
                                BoundsCalculator::sizeOf,
                                BoundsCalculator::sizeOf,
                                BoundsCalculator::sizeOf)
                        + ", a log of " + Figures.count(log.size(), "row"),
                0,
                Optional.empty(),
                Optional.empty());
    }

    private static void addBoundsFrom(LpSolution solution, BoundsCollector collector) {
        Market market = solution.market();
        collector.prove(BoundKind.QUEUE_BOUND, () -> QueueBound.of(solution).value());
        PenalisedHindsight.obstacle(market)
                .ifPresentOrElse(
                        reason -> collector.leaveOut(BoundKind.PENALISED_HINDSIGHT, reason),
                        () -> collector.simulate(
                                BoundKind.PENALISED_HINDSIGHT,
                                () -> PenalisedHindsight.estimate(
                                        market, BenchmarkMethod.SEED, SimulatedBounds.ALPHA)));
        if (market.edges().size() <= MOST_EDGES_FOR_CHAINS) {
            collector.prove(
                    BoundKind.INDEPENDENT_CHAINS,
                    () -> IndependentChains.of(solution).gain());
        } else {
            collector.leaveOut(
                    BoundKind.INDEPENDENT_CHAINS,
                    "over " + Figures.count(MOST_EDGES_FOR_CHAINS, "edge")
                            + " can take minutes; see IndependentChains in the library");
        }
        if (ExactGain.obstacle(market).isEmpty()) {
            collector.prove(
                    BoundKind.CORRELATED_PROPOSALS,
                    () -> ExactGain.of(
                            market,
                            ReferencePolicies.correlatedProposals(solution).rule(market)));
        } else {
            collector.simulate(BoundKind.CORRELATED_PROPOSALS, () -> SimulatedBounds.correlatedProposals(solution));
        }
    }

    /** Cuts off what the proved bounds rule out. An interval that contradicts them is left for the reader to see. */
    private static Interval narrowed(Interval hindsight, BoundsCollector collector) {
        double lower = collector
                .range(BoundKind.ONLINE_OPTIMUM)
                .or(() -> collector.range(BoundKind.INDEPENDENT_CHAINS))
                .map(floor -> Math.max(floor.lower(), hindsight.lower()))
                .orElse(hindsight.lower());
        double upper = collector
                .range(BoundKind.OFFLINE_LP)
                .map(ceiling -> Math.min(ceiling.upper(), hindsight.upper()))
                .orElse(hindsight.upper());
        return lower <= upper
                ? new Interval(Math.max(lower, Math.min(upper, hindsight.estimate())), lower, upper)
                : hindsight;
    }

    private static Optional<LpSolution> solve(
            Relaxation relaxation, BoundKind kind, Market market, BoundsCollector collector) {
        LpOptions options = LpOptions.defaults()
                .withProgress(
                        bracket -> collector.report(kind, ", gap " + Figures.significant(bracket.relativeWidth(), 2)));
        return collector.prove(kind, () -> relaxation.solve(market, options), LpSolution::value);
    }

    private static FixtureBounds.HardTypes hardTypes(LpSolution solution) {
        Hardness hardness = Hardness.of(solution);
        List<String> names = hardness.hardTypes().stream()
                .map(type -> solution.market().onlineTypes().get(type).name())
                .toList();
        return new FixtureBounds.HardTypes(names, 1 - hardness.easyShare(), hardness.isVwhc());
    }

    private static FixtureBounds ofReduced(
            Supplier<Reduction> reduce,
            String size,
            Function<Reduction, String> how,
            BoundsCollector collector,
            Consumer<String> progress) {
        Optional<Reduction> reduced =
                collector.prove(BoundKind.ONLINE_LP, reduce, result -> result.bound(Relaxation.ONLINE));
        reduced.ifPresent(reduction -> {
            collector.prove(BoundKind.OFFLINE_LP, () -> reduction.bound(Relaxation.OFFLINE));
            // Nothing sharper is proved for the original, and bounds.json always has this key.
            collector.prove(BoundKind.QUEUE_BOUND, () -> reduction.bound(Relaxation.ONLINE));
        });
        Stream.of(
                        BoundKind.HINDSIGHT_OPTIMUM,
                        BoundKind.PENALISED_HINDSIGHT,
                        BoundKind.ONLINE_OPTIMUM,
                        BoundKind.CORRELATED_PROPOSALS,
                        BoundKind.INDEPENDENT_CHAINS)
                .forEach(kind ->
                        collector.leaveOut(kind, "where everyone waits, only the reduced market has this bound"));
        return collector.finish(
                size,
                reduced.map(reduction -> reduction.share() * GUARANTEE).orElse(0.0),
                Optional.empty(),
                reduced.map(reduction ->
                        new FixtureBounds.Reduced(how.apply(reduction), of(reduction.market(), progress))));
    }

    private static String whoWaits(Reduction reduction) {
        return reduction.leftWaits()
                ? "left types wait, and right types are matched at once or never"
                : "right types wait, and left types are matched at once or never";
    }
}
