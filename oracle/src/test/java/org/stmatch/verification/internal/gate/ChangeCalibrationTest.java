package org.stmatch.verification.internal.gate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stmatch.market.Market;
import org.stmatch.policy.Dispatcher;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.support.MissCount;
import org.stmatch.verification.Baseline;
import org.stmatch.verification.Benchmark;
import org.stmatch.verification.PolicyCheck;
import org.stmatch.verification.PolicyResult;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.bound.BoundedFixture;
import org.stmatch.verification.internal.bound.FixtureCertifier;
import org.stmatch.verification.internal.bound.PolicyKind;
import org.stmatch.verification.internal.model.FixtureJob;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.model.NamedPolicy;

/**
 * Counts wrong verdicts of the change gate, on changes that are known in closed form. Each count has the false-alarm
 * rate and the power of {@link MissCount}, and the last two tests show that power on broken gates.
 * {@code -Dstmatch.measure=true} runs the manual's table.
 */
@Tag("slow")
class ChangeCalibrationTest {
    private static final MissCount MISSES =
            Boolean.getBoolean("stmatch.measure") ? new MissCount(100, 0.2) : MissCount.USUAL;
    private static final long NEVER = Long.MAX_VALUE;
    private static final Market DEPOT = Market.builder("depot")
            .offline("van", 4, 1)
            .online("parcel", 2)
            .edge(0, 0, 1)
            .build();

    /** A change, as a share of the old policy's long-run gain. */
    record Case(String name, Market market, MatchingPolicy old, MatchingPolicy changed, double change) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Case> cases() {
        Market rare = Market.builder("rare")
                .offline("a", 1, 1)
                .online("common", 1)
                .online("rich", 0.002)
                .edge(0, 0, 1)
                .edge(0, 1, 500)
                .build();
        Market slow = Market.builder("slow")
                .offline("patient", 1, 0.002)
                .online("organ", 0.98)
                .edge(0, 0, 1)
                .build();
        MatchingPolicy sound = dropping(0, 0, 0);
        double ofRich = (1 + 0.7) * occupied(1, 1, 1.0014) / (2 * occupied(1, 1, 1.002)) - 1;
        return Stream.of(
                new Case("drops 9%", DEPOT, sound, dropping(0.09, 0, NEVER), changeOnDepot(0.09)),
                new Case(
                        "a slow queue",
                        slow,
                        sound,
                        dropping(0.09, 0, NEVER),
                        0.91 * occupied(1, 0.002, 0.98 * 0.91) / occupied(1, 0.002, 0.98) - 1),
                new Case(
                        "drops rare, rich arrivals",
                        rare,
                        sound,
                        market -> random -> (type, queues) ->
                                type == 1 && random.nextDouble() < 0.3 ? Optional.empty() : queues.oldest(0),
                        ofRich),
                new Case("a late loss", DEPOT, sound, dropping(0.09, 5000, NEVER), changeOnDepot(0.09)),
                new Case(
                        "the new policy learns",
                        DEPOT,
                        sound,
                        both(dropping(0.3, 0, 2000), dropping(0.09, 0, NEVER)),
                        changeOnDepot(0.09)),
                new Case(
                        "the old policy learnt",
                        DEPOT,
                        dropping(0.3, 0, 2000),
                        dropping(0.09, 0, NEVER),
                        changeOnDepot(0.09)),
                new Case(
                        "idle in 1 start in 4",
                        DEPOT,
                        sound,
                        market -> random -> random.nextInt(4) == 0
                                ? (type, queues) -> Optional.empty()
                                : (type, queues) -> queues.oldest(0),
                        -0.25));
    }

    /** Drops a share of the demand between two decisions of a run. */
    private static MatchingPolicy dropping(double share, long after, long until) {
        return market -> random -> {
            long[] made = {0};
            return (type, queues) -> ++made[0] > after && made[0] <= until && random.nextDouble() < share
                    ? Optional.empty()
                    : queues.oldest(0);
        };
    }

    private static MatchingPolicy both(MatchingPolicy first, MatchingPolicy second) {
        return market -> random -> {
            Dispatcher one = first.plan(market).start(random);
            Dispatcher other = second.plan(market).start(random);
            return (type, queues) -> one.match(type, queues).flatMap(node -> other.match(type, queues));
        };
    }

    private static double changeOnDepot(double dropped) {
        return (1 - dropped) * occupied(4, 1, 2 * (1 - dropped)) / occupied(4, 1, 2) - 1;
    }

    private static double occupied(double arrivalRate, double departureRate, double serviceRate) {
        return CalibrationTest.occupied(arrivalRate, departureRate, serviceRate);
    }

    /** The limits are the hardest at which a verdict can be wrong: at the true change, and just past the tolerance. */
    @ParameterizedTest
    @MethodSource("cases")
    void aComparisonIsWrongNoMoreOftenThanAlpha(Case known) {
        List<Baseline> baselines = onEachSeed(seed ->
                check(known, known.old(), seed).baselineArrivals(100_000).recordBaseline());
        DoubleFunction<List<PolicyResult>> withLimit = limit -> onEachSeed(seed ->
                only(check(known, known.changed(), seed).maxRegression(limit).baseline(baselines.get(seed))));
        List<PolicyResult> mustNotFail = withLimit.apply(-known.change());
        List<PolicyResult> mustNotPass = withLimit.apply(-known.change() - 0.005 - 1e-9);

        MISSES.assertRare(known + ", wrong FAIL", seed -> mustNotFail.get(seed).verdict() == Verdict.FAIL);
        MISSES.assertRare(known + ", wrong PASS", seed -> mustNotPass.get(seed).verdict() == Verdict.PASS);
        MISSES.assertRare(
                known + ", interval",
                seed -> mustNotFail
                        .get(seed)
                        .change()
                        .filter(change -> !change.contains(known.change()))
                        .isPresent());
    }

    /** Never giving a verdict would pass the test above. Each assertion has a false-alarm rate under 0.001. */
    @ParameterizedTest
    @MethodSource("cases")
    void aRivalIsGivenRunsUntilTheLossIsFound(Case known) {
        PolicyResult result = only(check(known, known.changed(), 1).alpha(0.001).compareWith(known.old()));

        assertThat(result.verdict()).as(result.message()).isEqualTo(Verdict.FAIL);
        assertThat(result.lead().orElseThrow().contains(known.change()))
                .as(result.message())
                .isTrue();
    }

    /** In half the seeds the two long runs draw different orders, and then differ by far more than the limit. */
    @Test
    void aRewriteThatDrawsAnotherPriorityInStartDoesNotFail() {
        Market uneven = Market.builder("uneven")
                .offline("a", 2, 1)
                .offline("b", 2, 1)
                .online("c", 1)
                .edge(0, 0, 1)
                .edge(1, 0, 1.2)
                .build();
        Function<IntUnaryOperator, MatchingPolicy> byDraw = order -> market -> random -> {
            int first = order.applyAsInt(random.nextInt(4));
            return (type, queues) -> queues.oldest(queues.size(first) > 0 ? first : 1 - first);
        };
        Case rewrite = new Case("", uneven, byDraw.apply(draw -> draw % 2), byDraw.apply(draw -> draw / 2), 0);
        List<PolicyResult> results = onEachSeed(seed -> only(check(rewrite, rewrite.changed(), seed)
                .baseline(check(rewrite, rewrite.old(), seed)
                        .baselineArrivals(100_000)
                        .recordBaseline())));

        assertThat(MISSES.assertRare("another draw", seed -> results.get(seed).verdict() == Verdict.FAIL))
                .as("a gate that trusts the long run fails a quarter of them")
                .isLessThanOrEqualTo(MISSES.seeds() / 10);
    }

    @Test
    void aGateWithoutTheLongRunIsNoticed() {
        Case known = named("a late loss");

        MISSES.assertNoticed(
                "no long run", seed -> firstRound(known, seed).runs(0).atLeast(-0.015, MISSES.alpha()));
    }

    @Test
    void aGateWithoutTheShortRunsIsNoticed() {
        Case known = named("idle in 1 start in 4");

        MISSES.assertNoticed(
                "no short runs",
                seed -> firstRound(known, seed).longRun().orElseThrow().atLeast(-0.015, MISSES.alpha()));
    }

    private static PairedRounds firstRound(Case known, int seed) {
        BoundedFixture bounded = FixtureCertifier.certify(
                Scenario.of(known.market()), PolicyKind.MATCHING, Benchmark.ONLINE_LP, 0.001, line -> {});
        PolicyExperiment experiment = new PolicyExperiment(
                new NamedPolicy("changed", known.changed()),
                new FixtureJob(bounded, 0, GateSettings.defaults().withSeed(seed)),
                ArrivalBudget.unlimited());
        PairedRounds rounds = new PairedRounds(experiment, new Rival(new NamedPolicy("old", known.old()), experiment));
        rounds.play(new RoundDesign(experiment).first(RunDesign.of(experiment), 100_000), stretch -> false);
        return rounds;
    }

    private static Case named(String name) {
        return cases().filter(known -> known.name().equals(name)).findFirst().orElseThrow();
    }

    private static PolicyCheck check(Case known, MatchingPolicy policy, int seed) {
        return PolicyCheck.of(policy)
                .on(known.market())
                .minRatio(0)
                .precision(1)
                .alpha(MISSES.alpha())
                .threads(1)
                .seed(seed);
    }

    private static PolicyResult only(PolicyCheck check) {
        return check.report().results().get(0);
    }

    private static <T> List<T> onEachSeed(IntFunction<T> work) {
        return IntStream.range(0, MISSES.seeds()).parallel().mapToObj(work).toList();
    }
}
