package org.stmatch.verification.internal.gate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stmatch.market.Market;
import org.stmatch.policy.Dispatcher;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.support.SmallMarket;
import org.stmatch.verification.Benchmark;
import org.stmatch.verification.PolicyCheck;
import org.stmatch.verification.internal.bound.BoundedFixture;
import org.stmatch.verification.internal.bound.FixtureCertifier;
import org.stmatch.verification.internal.model.FixtureJob;
import org.stmatch.verification.internal.model.GateSettings;

/**
 * Counts how often intervals miss gains that are known exactly, in the cases where a naive interval lies. The test
 * fails if the count is beyond the 0.9999 quantile of a miss rate of alpha: a false-alarm rate of 1e-4 for each case.
 * {@code -Dstmatch.measure=true} runs the manual's number of checks.
 */
class CalibrationTest {
    private static final double ALPHA = 0.2;
    private static final int CHECKS = Boolean.getBoolean("stmatch.measure") ? 400 : 20;
    private static final long BUDGET = 2_000_000;

    private static final long MOST_MISSES =
            new BinomialDistribution(null, CHECKS, ALPHA).inverseCumulativeProbability(0.9999);

    record Case(String name, Market market, MatchingPolicy policy, double gain) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Case> cases() {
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
        Market uneven = Market.builder("uneven")
                .offline("a", 2, 1)
                .offline("b", 2, 1)
                .online("c", 1)
                .edge(0, 0, 1)
                .edge(1, 0, 5)
                .build();
        Market plain = SmallMarket.named("one-by-one").market();
        MatchingPolicy greedy = ReferencePolicies.greedy();
        return Stream.of(
                new Case("slow queue", slow, greedy, 0.98 * occupied(1, 0.002, 0.98)),
                new Case("1 arrival in 10,000", rare, greedy, 11 * occupied(1, 1, 1.0002)),
                new Case(
                        "priority order drawn in start",
                        uneven,
                        market -> random -> preferring(random.nextInt(2)),
                        priorityGain()),
                new Case(
                        "idle in 1 start in 200",
                        plain,
                        market -> random -> random.nextInt(200) == 0
                                ? (type, queues) -> Optional.empty()
                                : (type, queues) -> queues.oldest(0),
                        0.995 * occupied(1, 1, 1)));
    }

    private static Dispatcher preferring(int first) {
        return (type, queues) -> queues.oldest(queues.size(first) > 0 ? first : 1 - first);
    }

    /** The preferred queue is a birth-death chain, and so are both together, since they have the same patience. */
    private static double priorityGain() {
        return (1 + 5) / 2.0 * occupied(4, 1, 1);
    }

    /** Returns the chance that a queue is occupied when it is served at a constant rate whenever it is. */
    private static double occupied(double arrivalRate, double departureRate, double serviceRate) {
        double weight = 1;
        double total = 1;
        for (int length = 1; length < 5000; length++) {
            weight *= arrivalRate / (serviceRate + length * departureRate);
            total += weight;
        }
        return 1 - 1 / total;
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aWholeCheckMissesNoMoreOftenThanAlpha(Case known) {
        PolicyCheck check = PolicyCheck.of(known.policy())
                .on(known.market())
                .minRatio(0)
                .alpha(ALPHA)
                .maxArrivals(BUDGET);

        assertThat(misses(
                        known + ", whole check",
                        seed -> check.seed(seed)
                                .report()
                                .results()
                                .get(0)
                                .gain()
                                .orElseThrow()
                                .contains(known.gain())))
                .isLessThanOrEqualTo(MOST_MISSES);
    }

    /** A whole check spends only a part of alpha on the look at which it stops; this gives all of it to one look. */
    @ParameterizedTest
    @MethodSource("cases")
    void oneLookMissesNoMoreOftenThanAlpha(Case known) {
        assertThat(misses(known + ", one look", seed -> oneLookCovers(known, RunLengths.of(known.market()), seed)))
                .isLessThanOrEqualTo(MOST_MISSES);
    }

    @Test
    void withoutAWarmUpTheSlowQueueIsMissed() {
        Case slow = cases().findFirst().orElseThrow();

        assertThat(misses(slow + ", no warm-up", seed -> oneLookCovers(slow, new RunLengths(0, 100), seed)))
                .isGreaterThan(MOST_MISSES);
    }

    private static boolean oneLookCovers(Case known, RunLengths lengths, int seed) {
        BoundedFixture bounded = FixtureCertifier.certify(known.market(), Benchmark.ONLINE_LP, line -> {});
        ArrivalBudget budget = new ArrivalBudget(Long.MAX_VALUE, known.name(), line -> {});
        RatioSeries series = new RatioSeries(
                new PolicyExperiment(
                        known.policy(),
                        new FixtureJob(bounded, 0, GateSettings.defaults().withSeed(seed)),
                        budget),
                lengths);
        series.extendTo(seed % 2 == 0 ? 128 : 512);
        return series.interval(ALPHA).contains(known.gain() / bounded.bound());
    }

    private static long misses(String what, IntPredicate covers) {
        long misses = IntStream.range(0, CHECKS).filter(covers.negate()).count();
        System.out.println(what + ": " + misses + " of " + CHECKS + " missed at alpha " + ALPHA);
        return misses;
    }
}
