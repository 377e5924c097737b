package org.stmatch.verification.internal.bound;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.stmatch.Bracket;
import org.stmatch.chains.PoolOptimum;
import org.stmatch.internal.Figures;
import org.stmatch.lp.LpOptions;
import org.stmatch.lp.LpSolution;
import org.stmatch.lp.PoolSolution;
import org.stmatch.lp.Reduction;
import org.stmatch.lp.Relaxation;
import org.stmatch.market.Market;
import org.stmatch.market.MarketModel;
import org.stmatch.market.internal.DirectedPool;
import org.stmatch.market.internal.MarketKinds;
import org.stmatch.simulation.internal.RewardCeilings;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.Benchmark;

/** Certifies a fixture's bound. */
public final class FixtureCertifier {
    private FixtureCertifier() {}

    /** Certifies one of the fixtures that share a check's alpha, and adds the best possible ratio where it is cheap. */
    public static BoundedFixture certifyInSuite(
            Scenario fixture,
            PolicyKind kind,
            Benchmark benchmark,
            double alpha,
            int suiteSize,
            Consumer<String> progress) {
        return BestPossible.addedTo(certify(fixture, kind, benchmark, alpha / suiteSize, progress));
    }

    /**
     * Returns the fixture with its bound, or throws a {@link RuntimeException} that says why it cannot be a gate.
     *
     * @param alpha the fixture's part of the check's alpha, of which a simulated bound takes a share
     */
    public static BoundedFixture certify(
            Scenario fixture, PolicyKind kind, Benchmark benchmark, double alpha, Consumer<String> progress) {
        kind.obstacle(fixture).ifPresent(reason -> {
            throw new IllegalArgumentException(
                    kind == PolicyKind.POOL
                            ? "a PoolPolicy cannot play " + fixture.name() + ", " + reason
                                    + "; give it two-sided or general fixtures, or write a MatchingPolicy for this one"
                            : "a MatchingPolicy cannot play " + fixture.name() + ", " + reason
                                    + "; write a PoolPolicy for it");
        });
        MarketModel model = fixture.model();
        double ownAlpha = BenchmarkMethod.ALPHA_SHARE * alpha;
        String doing = "certifying the bound of " + model.name();
        Consumer<String> report = detail -> progress.accept(doing + detail);
        report.accept("");
        Optional<BoundedFixture> reduced = kind == PolicyKind.MATCHING ? reduced(model, benchmark) : Optional.empty();
        if (reduced.isEmpty()) {
            return direct(fixture, benchmark, ownAlpha, report);
        }
        return benchmark == Benchmark.TIGHTEST
                ? tightened(reduced.get(), direct(fixture, Benchmark.ONLINE_OPTIMUM, ownAlpha, report))
                : reduced.get();
    }

    private static Optional<BoundedFixture> reduced(MarketModel model, Benchmark asked) {
        String byCoin = "a general market: a coin sends each arrival to wait, or to be matched at once or never";
        return MarketKinds.choose(
                model,
                market -> Optional.empty(),
                market -> Optional.of(twoSided(Reduction.of(market), asked)),
                market -> Optional.of(reduced(Reduction.of(market), asked, byCoin)));
    }

    /** Bounds a scenario that the policy plays as it is, with no reduction. */
    private static BoundedFixture direct(Scenario scenario, Benchmark asked, double alpha, Consumer<String> report) {
        LpOptions options = LpOptions.defaults()
                .withProgress(bracket -> report.accept(", gap " + Figures.significant(bracket.relativeWidth(), 2)));
        Supplier<BoundedFixture> fromRates = () -> scenario.matching()
                .choose(
                        () -> oneSided(scenario, asked, alpha, options),
                        pool -> pooled(scenario, pool, BenchmarkMethod.firstChoice(asked), options));
        return scenario.arrivals()
                .choose(fromRates, log -> LogCertifier.certify(scenario, log, alpha, () -> report.accept("")));
    }

    /** The direct bounds of a market in which everyone waits hold for the policies of its reduction too. */
    private static BoundedFixture tightened(BoundedFixture reduced, BoundedFixture direct) {
        if (direct.bound() >= reduced.bound()) {
            return reduced;
        }
        return new BoundedFixture(
                reduced.scenario(),
                direct.benchmark(),
                direct.bound(),
                reduced.provedRatio(),
                reduced.reducedRatio() * reduced.bound() / direct.bound(),
                reduced.plannedRates(),
                Stream.of(reduced.notes(), List.of("the bound is the one that a PoolPolicy is held to"), direct.notes())
                        .flatMap(List::stream)
                        .toList());
    }

    private static BoundedFixture oneSided(Scenario scenario, Benchmark asked, double alpha, LpOptions options) {
        Market market = scenario.rates();
        requireUsable(market);
        List<Benchmark> candidates = BenchmarkMethod.candidates(asked, market);
        LpSolution plan = BenchmarkMethod.of(candidates.get(0)).relaxation().solve(market, options);
        Map.Entry<Benchmark, Bracket> least = candidates.stream()
                .map(candidate ->
                        Map.entry(candidate, BenchmarkMethod.of(candidate).bound(plan, alpha)))
                .min(Comparator.comparingDouble(entry -> entry.getValue().upper()))
                .orElseThrow();
        Benchmark used = least.getKey();
        List<String> notes = new ArrayList<>();
        BenchmarkMethod method = BenchmarkMethod.of(asked);
        method.obstacle()
                .apply(market)
                .ifPresent(reason -> notes.add(judgedBy(used) + ", not " + method.title() + ": " + reason));
        BenchmarkMethod.of(used).widthNote(least.getValue()).ifPresent(notes::add);
        return new BoundedFixture(
                scenario,
                used,
                least.getValue().upper(),
                candidates.stream()
                        .anyMatch(candidate -> BenchmarkMethod.of(candidate).simulated()),
                (asked == Benchmark.TIGHTEST ? asked : used).defaultMinRatio(),
                0,
                plan.matchRates(),
                LogFindings.NONE,
                Optional.empty(),
                List.copyOf(notes));
    }

    private static BoundedFixture pooled(Scenario scenario, DirectedPool market, Benchmark asked, LpOptions options) {
        requireUsable(market);
        BenchmarkMethod method = BenchmarkMethod.of(asked);
        Optional<String> obstacle = asked == Benchmark.ONLINE_OPTIMUM
                ? PoolOptimum.obstacle(market.pool())
                : method.tightening().map(unused -> "it is not defined where everyone waits");
        List<String> notes = new ArrayList<>();
        obstacle.ifPresent(reason -> notes.add(judgedBy(method.lp()) + ", not " + method.title() + ": " + reason));
        Benchmark used = obstacle.isEmpty() ? asked : method.lp();
        PoolSolution plan = method.relaxation().solvePool(market.pool(), options);
        double bound = plan.value().upper();
        if (used == Benchmark.ONLINE_OPTIMUM) {
            Bracket optimum = PoolOptimum.gain(market.pool());
            bound = Math.min(bound, optimum.upper());
            BenchmarkMethod.of(used).widthNote(optimum).ifPresent(notes::add);
        }
        return new BoundedFixture(
                scenario, used, bound, PolicyKind.POOL_SHARE, 0, market.byEdge(plan.matchRates()), List.copyOf(notes));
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
        Benchmark used = method.lp();
        double guarantee = reduction.share() * used.defaultMinRatio();
        List<String> notes = new ArrayList<>();
        notes.add(how + "; the bound is on the original market, and the guarantee is "
                + Figures.significant(reduction.share(), 2) + " of the usual one, " + Figures.fixed(guarantee, 3));
        if (used != asked && asked != Benchmark.TIGHTEST) {
            notes.add(judgedBy(used) + ": " + method.title() + " is not defined where everyone waits");
        }
        Relaxation relaxation = BenchmarkMethod.of(used).relaxation();
        double bound = reduction.bound(relaxation).upper();
        LpSolution reduced =
                relaxation == Relaxation.ONLINE ? reduction.solution() : relaxation.solve(reduction.market());
        return new BoundedFixture(
                Scenario.of(reduction.market()),
                used,
                bound,
                guarantee,
                used.defaultMinRatio() * reduced.value().lower() / bound,
                reduction.solution().matchRates(),
                List.copyOf(notes));
    }

    private static String judgedBy(Benchmark used) {
        if (BenchmarkMethod.of(used).tightening().isPresent()) {
            return "judged by " + BenchmarkMethod.of(used).title();
        }
        return "judged by the " + (used == Benchmark.ONLINE_LP ? "online" : "offline") + " LP";
    }

    /** Refuses a market on which no verdict could mean anything. */
    private static void requireUsable(Market market) {
        if (!(RewardCeilings.ofMarket(market) > 0)) {
            throw new IllegalArgumentException("the bound of " + market.name()
                    + " is 0, so every policy would pass; give it an edge with a reward above 0 between two types that"
                    + " arrive");
        }
    }
}
