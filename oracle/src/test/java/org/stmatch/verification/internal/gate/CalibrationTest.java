package org.stmatch.verification.internal.gate;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stmatch.Interval;
import org.stmatch.lp.Relaxation;
import org.stmatch.market.Market;
import org.stmatch.policy.Dispatcher;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.support.MissCount;
import org.stmatch.support.SmallMarket;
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
 * Counts wrong verdicts and missed intervals on gains that are known exactly, in the cases where a naive test lies.
 * Each count has the false-alarm rate and the power of {@link MissCount}, and the last three tests show that power on
 * broken gates. {@code -Dstmatch.measure=true} runs the manual's table.
 */
@Tag("slow")
class CalibrationTest {
    private static final MissCount MISSES =
            Boolean.getBoolean("stmatch.measure") ? new MissCount(100, 0.2) : MissCount.USUAL;
    private static final double TOLERANCE = 0.1;
    private static final long BUDGET = 4_000_000;

    record Case(String name, Market market, MatchingPolicy policy, double gain) {
        @Override
        public String toString() {
            return name;
        }
    }

    private static final Market PLAIN = SmallMarket.named("one-by-one").market();
    private static final Market UNEVEN = Market.builder("uneven")
            .offline("a", 2, 1)
            .offline("b", 2, 1)
            .online("c", 1)
            .edge(0, 0, 1)
            .edge(1, 0, 5)
            .build();

    static Stream<Case> cases() {
        return Stream.concat(steadyCases(), probedCases());
    }

    /** Those whose figure one design of runs can show, with no probe. */
    static Stream<Case> steadyCases() {
        Market slow = Market.builder("slow")
                .offline("patient", 1, 0.002)
                .online("organ", 0.98)
                .edge(0, 0, 1)
                .build();
        Market rare = Market.builder("rare")
                .offline("a", 1, 1)
                .online("common", 1)
                .online("rich", 0.0002)
                .edge(0, 0, 1)
                .edge(0, 1, 50_000)
                .build();
        MatchingPolicy greedy = ReferencePolicies.greedy();
        return Stream.of(
                new Case("slow queue", slow, greedy, 0.98 * occupied(1, 0.002, 0.98)),
                new Case("1 arrival in 10,000", rare, greedy, 11 * occupied(1, 1, 1.0002)),
                new Case(
                        "priority order drawn in start",
                        UNEVEN,
                        market -> random -> preferring(random.nextInt(2)),
                        priorityGain()),
                new Case(
                        "idle in 1 start in 200",
                        PLAIN,
                        market -> random -> random.nextInt(200) == 0
                                ? (type, queues) -> Optional.empty()
                                : (type, queues) -> queues.oldest(0),
                        0.995 * occupied(1, 1, 1)));
    }

    private static Stream<Case> probedCases() {
        Market stocked = Market.builder("stocked")
                .offline("a", 3, 0.1)
                .online("b", 1)
                .edge(0, 0, 1)
                .build();
        double halfGain = 0.5 * occupied(1, 1, 0.5);
        return Stream.of(
                new Case(
                        "priority order drawn at the first decision",
                        UNEVEN,
                        market -> CalibrationTest::preferringLater,
                        priorityGain()),
                new Case(
                        "a generator of its own",
                        PLAIN,
                        market -> random -> halfTheTime(new SplittableRandom(random.nextLong())),
                        halfGain),
                new Case(
                        "wears out",
                        PLAIN,
                        market -> random -> changing(1500, (type, queues) -> queues.oldest(0), halfTheTime(random)),
                        halfGain),
                new Case(
                        "learns",
                        PLAIN,
                        market -> random -> changing(1500, halfTheTime(random), (type, queues) -> queues.oldest(0)),
                        occupied(1, 1, 1)),
                new Case("learns slowly", PLAIN, market -> CalibrationTest::learningSlowly, occupied(1, 1, 1)),
                new Case(
                        "keeps hours",
                        stocked,
                        market -> random ->
                                (type, queues) -> queues.now() % 600 < 0.62 * 600 ? queues.oldest(0) : Optional.empty(),
                        0.62));
    }

    private static Dispatcher preferring(int first) {
        return (type, queues) -> queues.oldest(queues.size(first) > 0 ? first : 1 - first);
    }

    private static Dispatcher preferringLater(RandomGenerator random) {
        int[] first = {-1};
        return (type, queues) -> {
            first[0] = first[0] < 0 ? random.nextInt(2) : first[0];
            return preferring(first[0]).match(type, queues);
        };
    }

    private static Dispatcher halfTheTime(RandomGenerator random) {
        return (type, queues) -> random.nextBoolean() ? queues.oldest(0) : Optional.empty();
    }

    private static Dispatcher changing(int decisions, Dispatcher early, Dispatcher late) {
        long[] made = {0};
        return (type, queues) -> (made[0]++ < decisions ? early : late).match(type, queues);
    }

    private static Dispatcher learningSlowly(RandomGenerator random) {
        long[] made = {0};
        return (type, queues) -> random.nextDouble() * Math.sqrt(++made[0]) < 4 ? Optional.empty() : queues.oldest(0);
    }

    /** The preferred queue is a birth-death chain, and so are both together, since they have the same patience. */
    private static double priorityGain() {
        return (1 + 5) / 2.0 * occupied(4, 1, 1);
    }

    /** Returns the chance that a queue is occupied when it is served at a constant rate whenever it is. */
    static double occupied(double arrivalRate, double departureRate, double serviceRate) {
        double weight = 1;
        double total = 1;
        for (int length = 1; length < 5000; length++) {
            weight *= arrivalRate / (serviceRate + length * departureRate);
            total += weight;
        }
        return 1 - 1 / total;
    }

    /**
     * The limits are the hardest at which a verdict can be wrong: at the true ratio, and just past the tolerance above
     * it.
     */
    @ParameterizedTest
    @MethodSource("cases")
    void aWholeCheckIsWrongNoMoreOftenThanAlpha(Case known) {
        double ratio =
                known.gain() / Relaxation.ONLINE.solve(known.market()).value().upper();
        PolicyCheck check = PolicyCheck.of(known.policy())
                .on(known.market())
                .alpha(MISSES.alpha())
                .tolerance(TOLERANCE)
                .threads(1);
        List<PolicyResult> shouldPass = results(check.minRatio(ratio).precision(1));
        // A ratio near 1 leaves no room for a higher limit, so there the tolerance gives way.
        double tolerance = Math.min(TOLERANCE, 1 - ratio) - 1e-9;
        List<PolicyResult> shouldFail = results(check.minRatio(Math.min(1, ratio + TOLERANCE))
                .tolerance(tolerance)
                .precision(1)
                .maxArrivals(BUDGET));

        MISSES.assertRare(known + ", no PASS", seed -> shouldPass.get(seed).verdict() != Verdict.PASS);
        MISSES.assertRare(known + ", wrong PASS", seed -> shouldFail.get(seed).verdict() == Verdict.PASS);
        MISSES.assertRare(
                known + ", interval",
                seed -> !shouldPass.get(seed).ratio().orElseThrow().contains(ratio));
    }

    private static List<PolicyResult> results(PolicyCheck check) {
        return IntStream.range(0, MISSES.seeds())
                .parallel()
                .mapToObj(seed -> check.seed(seed).report().results().get(0))
                .toList();
    }

    /** A whole check spends only a part of alpha on the look at which it stops; this gives all of it to one look. */
    @ParameterizedTest
    @MethodSource("steadyCases")
    void oneLookMissesNoMoreOftenThanAlpha(Case known) {
        MISSES.assertRare(
                known + ", one look",
                seed -> !oneLook(known, ample(known), seed).contains(known.gain()));
    }

    /** With its limit at the true gain, a gate that takes the estimate for the truth fails half the time. */
    @Test
    void aGateThatIsWrongHalfTheTimeIsNoticed() {
        Case known = named("priority order drawn in start");

        MISSES.assertNoticed(
                "no margin", seed -> oneLook(known, ample(known), seed).estimate() < known.gain());
    }

    @Test
    void aGateWithoutAWarmUpIsNoticed() {
        Case known = named("slow queue");
        RunLengths cold = new RunLengths(0, 100, 0, RunLengths.LEAST_START_BIAS);

        MISSES.assertNoticed("no warm-up", seed -> !oneLook(known, cold, seed).contains(known.gain()));
    }

    @Test
    void aGateWithoutAProbeIsNoticed() {
        Case known = named("wears out");
        RunLengths early = new RunLengths(100, 200, 0, RunLengths.LEAST_START_BIAS);

        MISSES.assertNoticed("no probe", seed -> !oneLook(known, early, seed).contains(known.gain()));
    }

    private static Case named(String name) {
        return cases().filter(known -> known.name().equals(name)).findFirst().orElseThrow();
    }

    private static RunLengths ample(Case known) {
        return RunLengths.ample(Scenario.of(known.market()));
    }

    /** Returns the interval for the gain after a fixed number of runs. */
    private static Interval oneLook(Case known, RunLengths lengths, int seed) {
        BoundedFixture bounded = FixtureCertifier.certify(
                Scenario.of(known.market()), PolicyKind.MATCHING, Benchmark.ONLINE_LP, 0.001, line -> {});
        RatioSeries series = new RatioSeries(
                new PolicyExperiment(
                        new NamedPolicy("policy", known.policy()),
                        new FixtureJob(bounded, 0, GateSettings.defaults().withSeed(seed)),
                        ArrivalBudget.unlimited()),
                lengths);
        series.extendTo(seed % 2 == 0 ? 128 : 512);
        Interval ratio = series.figure().interval(MISSES.alpha());
        return new Interval(
                ratio.estimate() * bounded.bound(), ratio.lower() * bounded.bound(), ratio.upper() * bounded.bound());
    }
}
