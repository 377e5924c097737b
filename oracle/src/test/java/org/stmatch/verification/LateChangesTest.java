package org.stmatch.verification;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stmatch.Interval;
import org.stmatch.internal.Figures;
import org.stmatch.market.GeneralMarket;
import org.stmatch.market.Market;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Matchmaker;
import org.stmatch.policy.Node;
import org.stmatch.policy.Pool;
import org.stmatch.policy.PoolPolicy;
import org.stmatch.simulation.internal.RunFactory;
import org.stmatch.simulation.internal.RunMeter;
import org.stmatch.simulation.internal.RunSeries;
import org.stmatch.simulation.internal.Simulator;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.internal.baseline.BaselineEntries;
import org.stmatch.verification.internal.baseline.BaselineEntry;
import org.stmatch.verification.internal.baseline.Gains;
import org.stmatch.verification.internal.baseline.MarketFingerprint;
import org.stmatch.verification.internal.baseline.RecordedRound;
import org.stmatch.verification.internal.baseline.Round;

/**
 * Changes that short runs alone would misjudge. Each assertion on a verdict or an interval has a false-alarm rate of at
 * most 0.001.
 */
class LateChangesTest {
    private static final Market DEPOT = Market.builder("depot")
            .offline("van", 4, 1)
            .online("parcel", 2)
            .edge(0, 0, 1)
            .build();
    private static final Market PATIENT = Market.builder("patient")
            .offline("van", 1, 1e-4)
            .online("urgent", 0.3)
            .online("routine", 20)
            .edge(0, 0, 1.3)
            .edge(0, 1, 1)
            .build();
    private static final MatchingPolicy SOUND = dropping(0, decision -> false);

    private static MatchingPolicy dropping(double share, LongPredicate atDecision) {
        return market -> random -> {
            long[] made = {0};
            return (type, queues) ->
                    atDecision.test(++made[0]) && random.nextDouble() < share ? Optional.empty() : queues.oldest(0);
        };
    }

    private static MatchingPolicy reserving(int vans) {
        return market ->
                random -> (type, queues) -> type == 0 || queues.size(0) > vans ? queues.oldest(0) : Optional.empty();
    }

    /** The gain of a reserve, from its birth-death chain. */
    private static double gainOfReserve(int vans) {
        double weight = 1;
        double total = 1;
        double gain = 0;
        for (int length = 1; length < 30_000; length++) {
            double routine = length > vans ? 20 : 0;
            weight /= length * 1e-4 + 0.3 + routine;
            total += weight;
            gain += weight * (0.3 * 1.3 + routine);
        }
        return gain / total;
    }

    private static PolicyCheck check(Market market, MatchingPolicy policy) {
        return PolicyCheck.of(policy).on(market).minRatio(0).precision(1).baselineArrivals(100_000);
    }

    private static PolicyResult only(PolicyCheck check) {
        return check.report().results().get(0);
    }

    private static PolicyResult against(MatchingPolicy old, MatchingPolicy policy) {
        return only(check(DEPOT, policy).baseline(check(DEPOT, old).recordBaseline()));
    }

    /** Returns a baseline as format 1 has it: short runs alone. */
    private static Baseline withoutLongRun(Market market, MatchingPolicy policy, double warmUp) {
        Scenario scenario = Scenario.of(market);
        Round round = new Round(0, warmUp, 2 * warmUp, 64, 1, 0);
        List<Double> gains = new RunSeries(
                        new Simulator(scenario),
                        RunFactory.of(policy.plan(market)),
                        round.lengths(scenario),
                        1,
                        1,
                        RunMeter.unwatched())
                .gainsUpTo(round.runs()).stream()
                        .map(gain -> Figures.rounded(gain, 8))
                        .toList();
        RecordedRound recorded = new RecordedRound(round, new Gains(gains, 0, List.of(), Map.of()));
        return new BaselineEntries(List.of(
                new BaselineEntry("policy", market.name(), MarketFingerprint.of(scenario), 1, 1, List.of(recorded))));
    }

    @ParameterizedTest
    @ValueSource(longs = {1000, 2000, 5000, 10_000})
    void aLossThatBeginsLateFails(long onset) {
        PolicyResult result = against(SOUND, dropping(0.06, decision -> decision > onset));

        assertThat(result.verdict()).as(result.message()).isEqualTo(Verdict.FAIL);
        assertThat(result.message()).contains("the loss comes later in a run", "lost most: \"parcel\"");
    }

    @Test
    void aLossAfterTheRecordedRunsIsNoPassOnceTheProbeHasSeenIt() {
        PolicyCheck late = check(DEPOT, dropping(0.06, decision -> decision > 30_000))
                .baseline(check(DEPOT, SOUND).recordBaseline());
        PolicyResult unseen = only(late);
        PolicyResult seen = only(late.precision(0.01).maxArrivals(10_000_000));

        assertThat(unseen.verdict()).isEqualTo(Verdict.PASS);
        assertThat(unseen.horizon()).isLessThan(30_000 / 2);
        assertThat(seen.verdict()).as(seen.message()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(seen.change()).isEmpty();
        assertThat(seen.message()).contains("the baseline cannot judge it", "horizon=");
    }

    @Test
    void aPolicyThatLearnsAfterTheRecordedRunsIsNoFailure() {
        PolicyResult result = against(SOUND, dropping(0.3, decision -> decision <= 20_000));

        assertThat(result.verdict()).as(result.message()).isEqualTo(Verdict.INCONCLUSIVE);
    }

    @Test
    void anOutageThatEndsBeforeTheLongRunIsMeasuredIsNotCalledUnchanged() {
        PolicyResult result = against(SOUND, dropping(1, decision -> decision > 2000 && decision < 2100));

        assertThat(result.verdict()).as(result.message()).isEqualTo(Verdict.PASS);
        assertThat(result.message()).doesNotContain("exactly");
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("but not earlier in a run"));
    }

    @Test
    void adviceSettlesAFaultInSomeStarts() {
        PolicyCheck faulty = check(
                DEPOT,
                market -> random -> random.nextInt(10) == 0
                        ? (type, queues) -> Optional.empty()
                        : SOUND.plan(market).start(random));
        PolicyResult open = only(faulty.baseline(check(DEPOT, SOUND).recordBaseline()));
        Baseline larger = check(DEPOT, SOUND)
                .baselineArrivals(advised("baselineArrivals", open))
                .recordBaseline();
        PolicyResult starved = only(faulty.baseline(larger).maxArrivals(300_000));

        assertThat(open.message()).contains("the change varies from start to start", "without the baseline");
        assertThat(only(faulty.baseline(larger).maxArrivals(advised("maxArrivals", starved)))
                        .verdict())
                .isEqualTo(Verdict.FAIL);
    }

    private static long advised(String parameter, PolicyResult result) {
        Matcher advice = Pattern.compile(parameter + "=(\\d+)").matcher(result.message());
        assertThat(advice.find()).as(result.message()).isTrue();
        return Long.parseLong(advice.group(1));
    }

    @Test
    void unchangedCodeThatWearsOutStillPasses() {
        MatchingPolicy wearing = dropping(0.3, decision -> decision > 12_000);

        assertThat(against(wearing, wearing).change()).contains(new Interval(0, 0, 0));
    }

    @Test
    void aWorseStartIsOpenAgainstASmallBaselineAndPassesAgainstARival() {
        MatchingPolicy slowStarter = dropping(0.1, decision -> decision <= 1000);
        PolicyResult open = against(SOUND, slowStarter);

        assertThat(open.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(open.message()).contains("does worse at the start of a run than later", "compareWith");
        check(DEPOT, slowStarter).compareWith(SOUND).verify();
    }

    @Test
    void aReserveThatEarnsMoreInTheLongRunNeverFails() {
        PolicyCheck greedy = check(PATIENT, reserving(0));
        PolicyCheck reserve = check(PATIENT, reserving(60));
        PolicyResult onMore =
                only(reserve.baseline(greedy.baselineArrivals(10_000_000).recordBaseline()));

        assertThat(only(reserve.baseline(greedy.recordBaseline())).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(onMore.verdict()).as(onMore.message()).isEqualTo(Verdict.PASS);
        assertThat(onMore.change().orElseThrow().contains(gainOfReserve(60) / gainOfReserve(0) - 1))
                .as(onMore.message())
                .isTrue();
    }

    @Test
    void withoutALongRunTheProbeWithholdsBothWrongVerdicts() {
        Baseline sound = withoutLongRun(DEPOT, SOUND, 30);
        PolicyResult lateLoss = only(check(DEPOT, dropping(0.06, decision -> decision > 2000))
                .precision(0.01)
                .maxArrivals(5_000_000)
                .baseline(sound));
        PolicyResult reserve =
                only(check(PATIENT, reserving(60)).minRatio(0.9).baseline(withoutLongRun(PATIENT, reserving(0), 24)));

        assertThat(only(check(DEPOT, SOUND).baseline(sound)).change()).contains(new Interval(0, 0, 0));
        assertThat(List.of(lateLoss, reserve))
                .allSatisfy(result -> assertThat(result.message()).contains("the baseline cannot judge it"))
                .extracting(PolicyResult::verdict)
                .containsOnly(Verdict.INCONCLUSIVE);
    }

    /** The lobby forgets to free the seat of a player who gives up, and is full after two million arrivals. */
    @Test
    @Tag("slow")
    void aSlowLeakFailsOnTheRoundsThatAFastPolicyGets() {
        GeneralMarket market = GeneralMarket.builder("lobby")
                .type("player", 0.3, 1 / 120.0)
                .link("player", "player", 1)
                .build();
        LongFunction<PoolPolicy> withSeats = seats -> pool -> random -> new Matchmaker() {
            private long lost;

            @Override
            public void arrived(Node node, Pool waiting) {
                if (lost < seats && waiting.size(0) > 1) {
                    waiting.match(waiting.oldest(0).orElseThrow(), node);
                }
            }

            @Override
            public void abandoned(Node node, Pool waiting) {
                lost++;
            }
        };
        PolicyResult result = only(PolicyCheck.ofPool(withSeats.apply(30_000))
                .on(market)
                .precision(0.01)
                .compareWithPool(withSeats.apply(Long.MAX_VALUE)));

        assertThat(result.verdict()).as(result.message()).isEqualTo(Verdict.FAIL);
    }
}
