package org.stmatch.bench;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.stmatch.Interval;
import org.stmatch.fixtures.StandardFixtures;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.Figures;
import org.stmatch.internal.RandomStream;
import org.stmatch.market.GeneralMarket;
import org.stmatch.market.Market;
import org.stmatch.market.MarketModel;
import org.stmatch.market.TwoSidedMarket;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Matchmaker;
import org.stmatch.policy.Node;
import org.stmatch.policy.Plan;
import org.stmatch.policy.Pool;
import org.stmatch.policy.PoolPolicy;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.Benchmark;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.baseline.BaselineEntries;
import org.stmatch.verification.internal.bound.BoundedFixture;
import org.stmatch.verification.internal.bound.FixtureCertifier;
import org.stmatch.verification.internal.bound.PolicyKind;
import org.stmatch.verification.internal.gate.FixtureCheck;
import org.stmatch.verification.internal.model.FixtureJob;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.model.NamedPolicy;
import org.stmatch.verification.internal.model.PolicyOutcome;

/**
 * What the gate against a baseline decides, and what that costs, for a matcher of 1 ms on one thread. Only the
 * matcher's decisions move the clock, so the figures are the same on any machine.
 */
final class ChangeCostSuite {
    private static final int SEEDS = 100;
    private static final long NANOS_PER_DECISION = 1_000_000;

    private static final GateSettings SETTINGS = GateSettings.defaults()
            .withTimeout(Duration.ofSeconds(GateSettings.DEFAULT_TIMEOUT_SECONDS))
            .withThreads(1)
            .withPrecision(1);

    private ChangeCostSuite() {}

    private record Change(String name, Object policy) {}

    static void run() {
        start("Changes to a matcher of 1 ms");
        Market taxis = StandardFixtures.named("manhattan-taxis");
        MatchingPolicy proposals = ReferencePolicies.correlatedProposals();
        MatchingPolicy rewritten = market -> {
            Plan plan = proposals.plan(market);
            return random -> plan.start(RandomStream.of(random.nextLong()));
        };
        rows(
                SETTINGS,
                taxis,
                new Change("greedy, unchanged", ReferencePolicies.greedy()),
                new Change("drops 0.5% of hails", EstimatorSuite.dropping(zone -> 0.005)),
                new Change("drops 7.8%", EstimatorSuite.dropping(zone -> 0.078)));
        rows(
                SETTINGS,
                taxis,
                new Change("proposals, unchanged", proposals),
                new Change("other random numbers", rewritten));
        rows(
                SETTINGS,
                blitz(),
                new Change("tick 12, unchanged", lobby(12, 0)),
                new Change("tick 12.01", lobby(12.01, 0)),
                new Change("tick 11", lobby(11, 0)),
                new Change("tick 19", lobby(19, 0)),
                new Change("skips a fifth of the pairs", lobby(12, 0.2)));
    }

    /** The same with a maxServiceLoss of 0.02, on changes that leave the gain alone. */
    static void service() {
        start("Changes in service by a matcher of 1 ms");
        GateSettings gated = SETTINGS.withMaxServiceLoss(0.02);
        TwoSidedMarket busy = TwoSidedMarket.builder("busy desk")
                .left("agent", 5, 0.2)
                .right("sales", 8, 0.25)
                .right("support", 2, 0.25)
                .link("agent", "sales", 1)
                .link("agent", "support", 1)
                .build();
        TwoSidedMarket quiet = TwoSidedMarket.builder("one queue")
                .left("agent", 0.1, 1 / 300.0)
                .right("caller", 0.11, 1 / 300.0)
                .link("agent", "caller", 1)
                .build();
        rows(gated, busy, new Change("unchanged", desk(2, false)), new Change("never serves support", desk(1, false)));
        rows(gated, quiet, new Change("unchanged", desk(1, false)), new Change("newest first", desk(1, true)));
        rows(gated, blitz(), new Change("tick 12, unchanged", lobby(12, 0)), new Change("tick 12.12", lobby(12.12, 0)));
    }

    private static void start(String title) {
        Table.start(
                title + " at precision 1, on " + SEEDS + " seeds",
                List.of(
                        "market",
                        "change",
                        "in gain",
                        "PASS",
                        "FAIL",
                        "warned of service",
                        "median decisions",
                        "most"));
    }

    /** Gives each agent the oldest or the newest caller among the types up to one. */
    private static PoolPolicy desk(int lastType, boolean newestFirst) {
        Comparator<Node> oldestFirst = Comparator.comparingDouble(Node::arrivalTime);
        return market -> random -> new Matchmaker() {
            @Override
            public void arrived(Node node, Pool pool) {
                pool.oldest(0)
                        .ifPresent(agent -> IntStream.rangeClosed(1, lastType)
                                .boxed()
                                .flatMap(type -> pool.waiting(type).stream())
                                .min(newestFirst ? oldestFirst.reversed() : oldestFirst)
                                .ifPresent(caller -> pool.match(agent, caller)));
            }
        };
    }

    /** Records the first policy, and checks each against that. */
    private static void rows(GateSettings settings, MarketModel model, Change... changes) {
        PolicyKind kind = NamedPolicy.of(changes[0].policy, "").kind();
        BoundedFixture fixture =
                FixtureCertifier.certify(Scenario.of(model), kind, Benchmark.ONLINE_LP, 0.001, line -> {});
        List<BaselineEntries> baselines = IntStream.range(0, SEEDS)
                .mapToObj(seed -> new BaselineEntries(
                        List.of(slowly(fixture, settings.withSeed(seed), changes[0], FixtureCheck::record)
                                .entry())))
                .toList();
        for (Change change : changes) {
            List<PolicyOutcome> outcomes = IntStream.range(0, SEEDS)
                    .mapToObj(seed -> slowly(
                            fixture,
                            settings.withSeed(seed),
                            change,
                            (check, policy) -> check.check(policy, Optional.of(baselines.get(seed)), Optional.empty())))
                    .sorted(Comparator.comparingLong(PolicyOutcome::decisions))
                    .toList();
            double mean = ArrayMath.sum(
                            outcomes,
                            outcome -> outcome.change().map(Interval::estimate).orElse(Double.NaN))
                    / SEEDS;
            Table.row(List.of(
                    model.name(),
                    change.name,
                    Figures.percent(mean, 1),
                    count(outcomes, Verdict.PASS),
                    count(outcomes, Verdict.FAIL),
                    Figures.count(outcomes.stream()
                            .filter(one -> one.warnings().toString().contains("worse off"))
                            .count()),
                    Figures.count(outcomes.get(SEEDS / 2).decisions()),
                    Figures.count(outcomes.get(SEEDS - 1).decisions())));
        }
    }

    private static String count(List<PolicyOutcome> outcomes, Verdict verdict) {
        return Figures.count(
                outcomes.stream().filter(one -> one.verdict() == verdict).count());
    }

    private static <T> T slowly(
            BoundedFixture fixture,
            GateSettings settings,
            Change change,
            BiFunction<FixtureCheck, NamedPolicy, T> work) {
        AtomicLong nanos = new AtomicLong();
        FixtureCheck check =
                new FixtureCheck(new FixtureJob(fixture, fixture.provedRatio(), settings), line -> {}, nanos::get);
        NamedPolicy policy = NamedPolicy.of(change.policy, "").named("matcher");
        return work.apply(check, SlowedPolicies.of(policy, () -> nanos.addAndGet(NANOS_PER_DECISION)));
    }

    /** A chess pool of 19 bands of rating, three arrivals a second. A game is worth most between equals. */
    private static GeneralMarket blitz() {
        GeneralMarket.Builder market = GeneralMarket.builder("blitz");
        for (int rating = 700; rating <= 2500; rating += 100) {
            double deviations = (rating - 1500) / 301.39;
            market.type("" + rating, 0.397103 * StrictMath.exp(-deviations * deviations / 2), 1 / 120.0);
            for (int weaker = 700; weaker <= rating; weaker += 100) {
                double chance = 1 / (1 + StrictMath.pow(10, (rating - weaker) / 400.0));
                market.link("" + weaker, "" + rating, 4 * chance * (1 - chance));
            }
        }
        return market.build();
    }

    /** At each tick, pairs the players of each band, but for a share of the pairs. */
    private static PoolPolicy lobby(double tick, double skipped) {
        return market -> random -> new Matchmaker() {
            @Override
            public void arrived(Node node, Pool pool) {
                if (node.id() == 0) {
                    pool.wakeAt(pool.now() + tick);
                }
            }

            @Override
            public void wake(Pool pool) {
                for (int band = 0; band < market.types().size(); band++) {
                    List<Node> players = pool.waiting(band);
                    for (int second = 1; second < players.size(); second += 2) {
                        if (random.nextDouble() >= skipped) {
                            pool.match(players.get(second - 1), players.get(second));
                        }
                    }
                }
                pool.wakeAt(pool.now() + tick);
            }
        };
    }
}
