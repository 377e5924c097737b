package org.stmatch.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stmatch.market.Market;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.support.SmallMarket;
import org.stmatch.verification.internal.bound.BoundedFixture;
import org.stmatch.verification.internal.gate.FixtureCheck;
import org.stmatch.verification.internal.model.FixtureJob;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.model.NamedPolicy;
import org.stmatch.verification.internal.model.PolicyOutcome;

/**
 * Each assertion on an interval or a verdict has a false-alarm rate of at most the default alpha, 0.001. A policy that
 * is past the tolerance gets its FAIL as surely. CalibrationTest counts both, and on broken gates too.
 */
class PolicyCheckTest {
    private static final SmallMarket ONE = SmallMarket.named("one-by-one");
    private static final SmallMarket SAVE = SmallMarket.named("save-it-for-later");
    private static final PolicyCheck GREEDY =
            PolicyCheck.of(ReferencePolicies.greedy()).named("greedy").precision(0.01);
    private static final double GREEDY_ON_ONE = ONE.value("greedyGain") / ONE.value("onlineLp");

    private static PolicyResult only(PolicyCheck check) {
        return check.report().results().get(0);
    }

    @ParameterizedTest
    @MethodSource("org.stmatch.support.SmallMarket#all")
    void intervalsCoverTheExactGainsAndAreNarrow(SmallMarket small) {
        PolicyResult greedy = only(GREEDY.on(small.market()));

        assertThat(greedy.gain().orElseThrow().contains(small.value("greedyGain")))
                .as(greedy.message())
                .isTrue();
        assertThat(greedy.ratio().orElseThrow().margin()).isLessThanOrEqualTo(0.01);
        assertThat(greedy.bound()).isCloseTo(small.value("onlineLp"), withinPercentage(1e-4));
    }

    @Test
    void aFailureNamesTheShareTheLimitAndTheCause() {
        assertThatThrownBy(GREEDY.on(SAVE.market())::verify)
                .hasMessageContainingAll(
                        "FAIL  greedy on save-it-for-later",
                        "earns 0.154 of the LP bound",
                        "0.632 is required",
                        "most of the gap: online type \"j1\"",
                        "where the LP plans 15.2; it found no one waiting 91% of the time");
    }

    @Test
    void theDiagnosisAgreesWithTheQueuesStationaryLaw() {
        Diagnosis diagnosis = only(GREEDY.on(ONE.market())).diagnosis().orElseThrow();
        double matched = ONE.value("greedyGain");

        assertThat(diagnosis.onlineTypes().get(0).foundNoOne()).isCloseTo(1 - matched, within(0.003));
        assertThat(diagnosis.onlineTypes().get(0).declined()).isZero();
        assertThat(diagnosis.offlineTypes().get(0).abandoned()).isCloseTo(1 - matched, within(0.003));
        assertThat(diagnosis.offlineTypes().get(0).meanQueue()).isCloseTo(1 - matched, within(0.005));
        assertThat(diagnosis.offlineTypes().get(0).meanWait()).isCloseTo(1 - matched, within(0.005));
        assertThat(diagnosis.edges().get(0).plannedMatchRate()).isCloseTo(0.5, within(1e-6));
        assertThat(only(PolicyCheck.of(market -> random -> (type, queues) -> Optional.empty())
                                .on(ONE.market())
                                .precision(0.01))
                        .message())
                .contains("it was declined 63% of the time");
    }

    @Test
    void figuresDependOnNeitherThreadsNorTheOrderOfFixtures() {
        PolicyCheck check = PolicyCheck.of(ReferencePolicies.correlatedProposals())
                .precision(0.01)
                .maxArrivals(1_000_000);
        Market other = SmallMarket.named("three-by-three").market();

        assertThat(check.threads(1).on(ONE.market(), other).report().results())
                .containsExactlyInAnyOrderElementsOf(
                        check.threads(3).on(other, ONE.market()).report().results());
    }

    @Test
    void theVerdictIsRightJustOutsideTheToleranceZone() {
        assertThat(only(GREEDY.on(ONE.market()).minRatio(GREEDY_ON_ONE)).verdict())
                .isEqualTo(Verdict.PASS);
        assertThat(only(GREEDY.on(ONE.market()).minRatio(GREEDY_ON_ONE + 0.0051))
                        .verdict())
                .isEqualTo(Verdict.FAIL);
    }

    @Test
    void theBudgetThatAnInconclusiveVerdictNamesSettlesIt() {
        for (long budget : new long[] {10, 80_000}) {
            PolicyCheck check = GREEDY.on(ONE.market()).minRatio(0.8);
            PolicyResult starved = only(check.maxArrivals(budget));
            Matcher advice = Pattern.compile("maxArrivals=(\\d+)").matcher(starved.message());

            assertThat(starved.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
            assertThat(starved.arrivals()).isLessThanOrEqualTo(budget);
            assertThat(advice.find()).isTrue();
            assertThat(only(check.maxArrivals(Long.parseLong(advice.group(1)))).verdict())
                    .isEqualTo(Verdict.PASS);
        }
    }

    @Test
    void aRareBadDrawInStartIsCovered() {
        MatchingPolicy lottery = market -> random -> {
            boolean broken = random.nextInt(50) == 0;
            return (type, queues) -> broken ? Optional.empty() : queues.oldest(0);
        };
        PolicyResult result = only(PolicyCheck.of(lottery).on(ONE.market()).minRatio(0.99 * GREEDY_ON_ONE));

        assertThat(result.ratio().orElseThrow().contains(0.98 * GREEDY_ON_ONE)).isTrue();
        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
    }

    @Test
    void aPolicyIsJudgedByWhatItSettlesOn() {
        PolicyResult wearsOut = only(PolicyCheck.of(market ->
                        random -> (type, queues) -> queues.now() < 10_000 ? queues.oldest(0) : Optional.empty())
                .on(ONE.market())
                .precision(0.01)
                .maxArrivals(30_000_000));
        PolicyResult learns = only(PolicyCheck.of(market ->
                        random -> (type, queues) -> queues.now() > 10_000 ? queues.oldest(0) : Optional.empty())
                .on(ONE.market())
                .precision(0.01)
                .maxArrivals(30_000_000));

        assertThat(wearsOut.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(learns.verdict()).isEqualTo(Verdict.PASS);
        assertThat(learns.warnings()).singleElement().asString().contains("changes as a run goes on");
    }

    @Test
    void aPolicyThatLocksInOnItsFirstCustomerIsNotTakenForOneThatDrifts() {
        MatchingPolicy locksIn = market -> random -> {
            int[] serves = {-1};
            return (type, queues) -> {
                serves[0] = serves[0] < 0 ? (int) (1e6 * queues.now()) % 2 : serves[0];
                return serves[0] == 1 ? queues.oldest(0) : Optional.empty();
            };
        };
        PolicyResult result =
                only(PolicyCheck.of(locksIn).on(ONE.market()).minRatio(0.25).precision(1));

        assertThat(result.verdict()).as(result.message()).isEqualTo(Verdict.PASS);
        assertThat(result.ratio().orElseThrow().contains(GREEDY_ON_ONE / 2)).isTrue();
    }

    @Test
    void aGainAboveTheBoundIsAnError() {
        BoundedFixture tooLow = new BoundedFixture(
                Scenario.of(ONE.market()), Benchmark.ONLINE_LP, 0.3, 0.6, 0, new double[] {0.3}, List.of());
        PolicyOutcome outcome = new FixtureCheck(
                        new FixtureJob(
                                tooLow,
                                0.6,
                                GateSettings.defaults().withPrecision(0.01).withMaxArrivals(1_000_000)),
                        line -> {})
                .check(new NamedPolicy("greedy", ReferencePolicies.greedy()), Optional.empty(), Optional.empty());

        assertThat(outcome.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(outcome.message()).contains("which no policy can");
    }

    @Test
    void marketsThatCannotBeGatesAreErrors() {
        Market worthless = Market.builder("worthless")
                .offline("a", 1, 1)
                .online("b", 1)
                .edge(0, 0, 0)
                .build();
        Market glacial = Market.builder("glacial")
                .offline("ice", 1, 1e-12)
                .online("b", 1)
                .edge(0, 0, 1)
                .build();
        Market crowded = Market.builder("crowded")
                .offline("crowd", 1e7, 1)
                .online("b", 1)
                .edge(0, 0, 1)
                .build();
        List<PolicyResult> results =
                GREEDY.on(worthless, glacial, crowded).report().results();

        assertThat(results).extracting(PolicyResult::verdict).containsOnly(Verdict.ERROR);
        assertThat(results.get(0).message()).contains("the bound of worthless is 0");
        assertThat(results.get(1).message()).contains("too far apart", "\"ice\"");
        assertThat(results.get(2).message()).contains("present at once", "\"crowd\"");
        assertThatThrownBy(GREEDY::verify).hasMessageContaining("nothing to check");
    }

    @Test
    void unitsOfTimeAndRewardDoNotMatter() {
        Market scaled = Market.builder("scaled")
                .offline("a", 1e-40, 1e-40)
                .online("b", 1e-40)
                .edge(0, 0, 1e-60)
                .build();

        assertThat(only(GREEDY.on(scaled).maxArrivals(1_000_000))
                        .ratio()
                        .orElseThrow()
                        .estimate())
                .isCloseTo(
                        only(GREEDY.on(ONE.market()).maxArrivals(1_000_000))
                                .ratio()
                                .orElseThrow()
                                .estimate(),
                        within(1e-6));
    }

    @Test
    void eachBenchmarkGivesItsBoundAndShare() {
        PolicyCheck check = GREEDY.on(SAVE.market()).maxArrivals(500_000);
        Market.Builder wide = Market.builder("wide").online("b", 1);
        IntStream.range(0, 30).forEach(type -> wide.offline("a" + type, 1, 1).edge(type, 0, 1 + type));
        PolicyResult tooLarge =
                only(GREEDY.on(wide.build()).maxArrivals(500_000).benchmark(Benchmark.ONLINE_OPTIMUM));

        assertThat(only(check.benchmark(Benchmark.OFFLINE_LP)).message())
                .contains("offline LP bound", "0.393 is required");
        assertThat(only(check.benchmark(Benchmark.ONLINE_OPTIMUM)).bound())
                .isCloseTo(SAVE.value("optimalOnlineGain"), within(1e-6));
        assertThat(only(check.benchmark(Benchmark.QUEUE_BOUND)).bound())
                .isBetween(SAVE.value("optimalOnlineGain") - 1e-6, 0.9 * SAVE.value("onlineLp"));
        assertThat(only(check.minRatio("save-it-for-later", 0)).verdict()).isEqualTo(Verdict.PASS);
        assertThat(tooLarge.benchmark()).isEqualTo(Benchmark.ONLINE_LP);
        assertThat(tooLarge.message()).contains("judged by the online LP");
    }
}
