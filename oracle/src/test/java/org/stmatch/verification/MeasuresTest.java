package org.stmatch.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stmatch.Interval;
import org.stmatch.logs.EventLog;
import org.stmatch.logs.ReplayMarket;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Matchmaker;
import org.stmatch.policy.Node;
import org.stmatch.policy.Pool;
import org.stmatch.policy.PoolPolicy;
import org.stmatch.support.MissCount;

/** Each assertion on a verdict or an interval has a false-alarm rate of at most 0.001, unless it counts over seeds. */
class MeasuresTest {
    /** Makes a value from a uniform draw, for one run. */
    private interface Law extends Function<RandomGenerator, DoubleUnaryOperator> {}

    private static final Law UNIFORM = random -> draw -> 100 * draw;

    /** Its mean is 10, and its 95th percentile 10 ln 20. */
    private static final Law EXPONENTIAL = random -> draw -> -10 * StrictMath.log1p(-draw);

    private static MatchingPolicy recording(String name, Law law) {
        return market -> random -> {
            DoubleUnaryOperator value = law.apply(random);
            return (type, queues) -> {
                double cost = value.applyAsDouble(queues.arriving().seed() / 0x1p53);
                if (cost != Double.NEGATIVE_INFINITY) {
                    queues.record(name, cost);
                }
                return queues.oldest(0);
            };
        };
    }

    private static PolicyCheck check(Law law) {
        return checkOf(recording("gap", law));
    }

    private static PolicyCheck checkOf(MatchingPolicy policy) {
        return PolicyCheck.of(policy).named("desk").on(Desks.ORDERS).minRatio(0).baselineArrivals(100_000);
    }

    private static PolicyResult change(Law old, Law now) {
        return Desks.only(check(now).baseline(check(old).recordBaseline()).maxServiceLoss(0.02));
    }

    @Test
    void aMeasureIsReportedWithItsMeanAndQuantiles() {
        MeasureResult gap = check(EXPONENTIAL)
                .precision(0.02)
                .report()
                .results()
                .get(0)
                .measures()
                .get(0);

        assertThat(gap.name()).isEqualTo("gap");
        assertThat(gap.mean().contains(10)).isTrue();
        assertThat(gap.mean().margin()).isLessThan(0.5);
        assertThat(gap.quantiles().get(0.5)).isCloseTo(10 * StrictMath.log(2), withinPercentage(2));
        assertThat(gap.quantiles().get(0.95)).isCloseTo(10 * StrictMath.log(20), withinPercentage(2));
        assertThat(gap.lateChange()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "0,    ,     55,  PASS, 'gap: the mean is '",
        "0,    ,     45,  FAIL, 'at most 45 is required'",
        "0,    0.9,  95,  PASS, 'gap: 90% are at most '",
        "0,    0.9,  85,  FAIL, 'at most 85 is required'",
        "-200, ,     -100, PASS, 'gap: the mean is -1'",
        "-200, ,     -170, FAIL, 'at most -170 is required'",
        "-200, 0.9,  0,   PASS, 'at most 0 is required'",
        "-200, 0.9,  -115, FAIL, 'at most -115 is required'"
    })
    void aTargetHoldsTheMeanOrAQuantile(double shift, Double quantile, double limit, Verdict verdict, String words) {
        Target target =
                quantile == null ? Target.measure("gap") : Target.measure("gap").quantile(quantile);
        PolicyCheck check = check(random -> draw -> shift + 100 * draw);

        PolicyResult result = Desks.only(check.target(target.atMost(limit)));

        assertThat(result.verdict()).as(result.message()).isEqualTo(verdict);
        assertThat(result.message()).contains(words);
        assertThat(result.targets().get(0).value().contains(shift + 100 * (quantile == null ? 0.5 : quantile)))
                .isTrue();
        assertThat(Desks.only(check.target(target.atLeast(limit))).verdict())
                .isEqualTo(verdict == Verdict.PASS ? Verdict.FAIL : Verdict.PASS);
    }

    /** Each law has the mean 10: by a long tail, by one value in a thousand, or by one start in twenty. */
    @Test
    @Tag("slow")
    void aMeanJustOverItsLimitRarelyPassesAndOneOnItRarelyFails() {
        Map<String, Law> laws = Map.of(
                "long tail", EXPONENTIAL,
                "rare values", random -> draw -> draw < 0.001 ? 1009 : 9,
                "rare starts",
                        random -> {
                            double level = random.nextInt(20) == 0 ? 29 : 9;
                            return draw -> level;
                        });
        laws.forEach((name, law) -> {
            BiFunction<Integer, Double, PolicyResult> judged = (seed, limit) -> Desks.only(check(law)
                    .seed(seed)
                    .alpha(0.05)
                    .tolerance(0.05)
                    .target(Target.measure("gap").atMost(limit)));
            MissCount.USUAL.assertRare(
                    name + " passes", seed -> judged.apply(seed, 9.5).verdict() == Verdict.PASS);
            MissCount.USUAL.assertRare(name + " fails or is missed", seed -> {
                PolicyResult result = judged.apply(seed, 10.0);
                return result.verdict() == Verdict.FAIL
                        || !result.targets().get(0).value().contains(10);
            });
        });
        MissCount.USUAL.assertNoticed(
                "a limit of 12 passes",
                seed -> Desks.only(check(EXPONENTIAL)
                                        .seed(seed)
                                        .target(Target.measure("gap").atMost(12)))
                                .verdict()
                        == Verdict.PASS);
    }

    @Test
    void aMeasureThatGrowsWithAgeFailsItsTarget() {
        Law ageing = random -> {
            long[] made = {0};
            return draw -> ++made[0] < 3000 ? 10 * draw : 100 * draw;
        };

        assertThat(Desks.only(check(ageing).target(Target.measure("gap").atMost(20)))
                        .verdict())
                .isEqualTo(Verdict.FAIL);
    }

    @Test
    void aTargetOnAMeasureThatIsNotRecordedNeverPasses() {
        PolicyCheck misspelt =
                check(UNIFORM).target(Target.measure("gaps").quantile(0.5).atMost(1000));

        assertThat(misspelt.report().toString())
                .startsWith("ERROR")
                .contains("gaps (quantile 0.5) at most 1000 matches nothing", "only \"gap\"");
        assertThat(check(UNIFORM)
                        .target(Target.measure("gaps").atMost(5))
                        .maxArrivals(50_000)
                        .report()
                        .toString())
                .startsWith("INCONCLUSIVE")
                .contains("gaps: the policy has recorded no value");
        assertThatThrownBy(() ->
                        check(UNIFORM).target(Target.measure("gap").type("van").atMost(1)))
                .hasMessageContaining("a measure belongs to all nodes together");
        assertThatThrownBy(() -> check(UNIFORM).target(Target.measure("gap").atMost(0)))
                .hasMessageContaining("use a small limit, or a quantile");
        assertThatThrownBy(() -> Target.measure("wait")).hasMessageContaining("give the measure another name");
        assertThatThrownBy(() -> Target.measure("gap ")).hasMessageContaining("remove the space");
    }

    /** The old values are late past 1.1 times 95. Of values up to 150, the share 1 − 104.5 / 150 are. */
    @Test
    void widerValuesFailAgainstABaselineThoughTheGainIsTheSame() {
        PolicyResult result = change(UNIFORM, random -> draw -> 150 * draw);

        assertThat(result.change()).contains(new Interval(0, 0, 0));
        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(result.message())
                .startsWith("1 measure is worse off than with the baseline")
                .containsPattern("gap: \\d\\d.\\d% of the values are over 10\\d where 0.0% were");
        assertThat(result.measures().get(0).lateChange().orElseThrow().estimate())
                .isCloseTo(1 - 104.5 / 150, within(0.02));
    }

    @Test
    void aLossInAMeasureIsAWarningWithoutALimitAndShowsAgainstARivalAndUnderZero() {
        PolicyResult result = Desks.only(check(random -> draw -> 130 * draw - 200)
                .compareWith(recording("gap", random -> draw -> 100 * draw - 200)));

        assertThat(result.verdict()).isEqualTo(Verdict.PASS);
        assertThat(result.warnings()).singleElement().asString().contains("1 measure is worse off", "are over -9");
    }

    @Test
    void theSameLawPassesHoweverManyValuesAreRecordedAndSoDoesABetterOne() {
        Law fewer = random -> draw -> random.nextBoolean() ? Double.NEGATIVE_INFINITY : -10 * StrictMath.log1p(-draw);

        assertThat(List.of(change(EXPONENTIAL, EXPONENTIAL), change(fewer, EXPONENTIAL), change(EXPONENTIAL, fewer)))
                .allSatisfy(result -> {
                    assertThat(result.verdict()).isEqualTo(Verdict.PASS);
                    assertThat(result.warnings()).isEmpty();
                    assertThat(result.measures()
                                    .get(0)
                                    .lateChange()
                                    .orElseThrow()
                                    .contains(0))
                            .isTrue();
                });
        assertThat(change(UNIFORM, EXPONENTIAL).verdict()).isEqualTo(Verdict.PASS);
    }

    @Test
    void aRenamedMeasureDoesNotSwitchItsGateOffInSilence() {
        PolicyCheck renamed = checkOf(recording("spread", UNIFORM))
                .baseline(check(UNIFORM).recordBaseline())
                .precision(1);

        assertThat(renamed.report().toString())
                .startsWith("PASS")
                .contains("does not record the measure \"gap\"", "has no values of the measure \"spread\"");
        assertThat(renamed.maxServiceLoss(0.02).report().toString())
                .startsWith("ERROR")
                .contains("so maxServiceLoss cannot be judged");
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, -Double.MAX_VALUE})
    void aValueThatIsNotFiniteFailsAndNamesTheMeasureEvenIfThePolicyCatchesIt(double value) {
        MatchingPolicy catching = market -> random -> (type, queues) -> {
            catchThrowable(() -> queues.record("gap", value));
            return queues.oldest(0);
        };
        PoolPolicy inPool = market -> random -> new Matchmaker() {
            @Override
            public void abandoned(Node node, Pool pool) {
                pool.record("gap", value);
            }
        };

        assertThat(List.of(checkOf(catching), PolicyCheck.ofPool(inPool).on(Desks.BUSY)))
                .allSatisfy(check -> assertThat(check.report().toString())
                        .startsWith("FAIL")
                        .contains("the measure \"gap\" was given", "only finite values"));
    }

    @ParameterizedTest
    @CsvSource({"32, PASS", "33, FAIL"})
    void thereIsALimitOnNamesOverAllRuns(int names, Verdict verdict) {
        MatchingPolicy naming = market -> random -> (type, queues) -> {
            queues.record("zone " + random.nextInt(names), 1);
            return queues.oldest(0);
        };

        PolicyResult result = Desks.only(checkOf(naming));

        assertThat(result.verdict()).isEqualTo(verdict);
        assertThat(result.measures())
                .hasSize(names == 32 ? 32 : 0)
                .allMatch(measure -> measure.quantiles().get(0.5) == 1);
        assertThat(result.message().contains("one more than the 32")).isEqualTo(names > 32);
    }

    @Test
    void noFigureDependsOnTheThreads() {
        PolicyCheck check = check(EXPONENTIAL)
                .target(Target.measure("gap").quantile(0.9).atMost(30))
                .compareWith(recording("gap", UNIFORM));

        assertThat(Desks.only(check.threads(1))).isEqualTo(Desks.only(check.threads(3)));
    }

    /** Every patience is in this log, so its runs are alike unless the policy uses seeds. */
    @Test
    void onALogAMeasureIsExactOnlyIfNothingIsDrawn() {
        EventLog.Builder log = EventLog.builder();
        IntStream.range(0, 50)
                .forEach(row -> log.abandoned("van", row, row + 0.75).online("big", row + 0.5));
        ReplayMarket replay = ReplayMarket.of(Desks.ORDERS, log.build());
        MatchingPolicy byType = market -> random -> (type, queues) -> {
            queues.record("gap", 7);
            return queues.oldest(0);
        };

        Interval exact =
                Desks.only(PolicyCheck.of(byType).on(replay)).measures().get(0).mean();
        Interval drawn = Desks.only(PolicyCheck.of(recording("gap", UNIFORM)).on(replay))
                .measures()
                .get(0)
                .mean();

        assertThat(exact).isEqualTo(new Interval(7, 7, 7));
        assertThat(drawn.contains(50)).isTrue();
        assertThat(PolicyCheck.of(byType)
                        .on(replay)
                        .target(Target.measure("other").atMost(1))
                        .report()
                        .verdict())
                .isEqualTo(Verdict.ERROR);
    }
}
