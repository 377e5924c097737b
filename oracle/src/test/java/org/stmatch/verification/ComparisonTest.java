package org.stmatch.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stmatch.Interval;
import org.stmatch.internal.Figures;
import org.stmatch.market.Market;
import org.stmatch.policy.Dispatcher;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Plan;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.support.SmallMarket;

/**
 * The paired gates. Each assertion on a verdict or an interval has a false-alarm rate of at most 0.001. The broken
 * policies lose more than the limit and the tolerance together, so each escapes with a chance of at most 0.001.
 */
class ComparisonTest {
    private static final SmallMarket SMALL = SmallMarket.named("three-by-three");
    private static final MatchingPolicy PROPOSALS =
            ReferencePolicies.correlatedProposals(SMALL.market(), SMALL.proposalProbabilities());
    private static final MatchingPolicy GREEDY = ReferencePolicies.greedy();
    private static final Baseline BASELINE = check(PROPOSALS).recordBaseline();

    /** The precision and the size of the baseline keep the machine's speed out of the checks and the recordings. */
    private static PolicyCheck check(MatchingPolicy policy) {
        return PolicyCheck.of(policy)
                .precision(1)
                .baselineArrivals(3_000_000)
                .named("mine")
                .on(SMALL.market())
                .minRatio(0)
                .maxArrivals(40_000_000);
    }

    private static MatchingPolicy withOtherNumbers(MatchingPolicy policy) {
        return market -> {
            Plan plan = policy.plan(market);
            return random -> plan.start(new SplittableRandom(random.nextLong()));
        };
    }

    /** Turns away nine in ten arrivals of every type. */
    private static MatchingPolicy seldom(MatchingPolicy policy) {
        return market -> random -> {
            Dispatcher inner = policy.plan(market).start(random);
            return (type, queues) -> random.nextDouble() < 0.1 ? inner.match(type, queues) : Optional.empty();
        };
    }

    private static PolicyResult only(PolicyCheck check) {
        return check.report().results().get(0);
    }

    @Test
    void unchangedCodePassesWithAChangeOfExactlyZeroWhateverTheSeed() {
        PolicyResult result = only(
                check(PROPOSALS).baseline(BASELINE).seed(99).maxRegression(0).tolerance(0));

        assertThat(result.verdict()).isEqualTo(Verdict.PASS);
        assertThat(result.change()).contains(new Interval(0, 0, 0));
    }

    @Test
    void otherUseOfTheRandomNumbersPasses() {
        PolicyResult result = only(check(withOtherNumbers(PROPOSALS)).baseline(BASELINE));

        assertThat(result.verdict()).isEqualTo(Verdict.PASS);
        assertThat(result.change().orElseThrow().contains(0)).isTrue();
        assertThat(result.change().orElseThrow().margin()).isPositive();
    }

    @Test
    void aLossFailsWithItsExactSizeAndTheTypesThatLost() {
        PolicyResult result = only(check(GREEDY).baseline(BASELINE));

        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(result.change()
                        .orElseThrow()
                        .contains(SMALL.value("greedyGain") / SMALL.value("correlatedProposalsGain") - 1))
                .isTrue();
        assertThat(result.message())
                .startsWith("earns 13.")
                .contains("less than the baseline", "online types that lost most: \"j");
    }

    @Test
    void aGainThatCostsNoTypeSuggestsRecordingAgain() {
        PolicyResult result = only(check(GREEDY).baseline(check(seldom(GREEDY)).recordBaseline()));

        assertThat(result.verdict()).isEqualTo(Verdict.PASS);
        assertThat(result.warnings()).singleElement().asString().contains("record the baseline again");
    }

    @Test
    void aMissingEntryOrAChangedFixtureNeverPasses() {
        Market changed = Market.builder("three-by-three")
                .offline("a", 1, 1)
                .online("b", 1)
                .edge(0, 0, 1)
                .build();
        PolicyResult missing =
                only(check(PROPOSALS).named("renamed").baseline(BASELINE).maxArrivals(500_000));
        PolicyResult stale = only(PolicyCheck.of(GREEDY)
                .named("mine")
                .on(changed)
                .baseline(BASELINE)
                .maxArrivals(500_000));

        assertThat(List.of(missing.verdict(), stale.verdict())).containsOnly(Verdict.ERROR);
        assertThat(missing.message()).contains("no entry for renamed on three-by-three", "PolicyCheck.recordBaseline");
        assertThat(stale.message()).contains("has changed since the baseline was recorded");
    }

    @Test
    void aBudgetUnderTheRecordedRunsIsInconclusive() {
        assertThat(only(check(PROPOSALS).baseline(BASELINE).maxArrivals(50_000)).message())
                .contains("does not cover the recorded runs");
        assertThatThrownBy(check(PROPOSALS).maxArrivals(1000)::recordBaseline)
                .hasMessageContaining("budget is too small");
    }

    @Test
    void aRecordingTooShortForARareRichArrivalPassesUnchangedCodeWithAWarning() {
        Market rare = Market.builder("rare")
                .offline("a", 1, 1)
                .online("common", 1)
                .online("rich", 0.002)
                .edge(0, 0, 1)
                .edge(0, 1, 500)
                .build();
        PolicyCheck brief = PolicyCheck.of(GREEDY).on(rare).minRatio(0).precision(1);
        PolicyResult result =
                only(brief.baseline(brief.baselineArrivals(100_000).recordBaseline()));

        assertThat(result.verdict()).isEqualTo(Verdict.PASS);
        assertThat(result.warnings()).singleElement().asString().contains("too few to rule out", "baselineArrivals");
        assertThat(only(check(PROPOSALS).baseline(BASELINE)).warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(longs = {60_000, 100_000, 250_000, 2_000_000})
    void aBaselineHasTheArrivalsAskedForAndUnchangedCodeNeedsFewer(long arrivals) {
        Baseline baseline = check(GREEDY).baselineArrivals(arrivals).recordBaseline();
        long forTheRatio = only(check(GREEDY)).arrivals();
        MatchingPolicy changed = market -> {
            Plan plan = GREEDY.plan(market);
            return random -> {
                Dispatcher inner = plan.start(random);
                return (type, queues) -> random.nextInt(500) == 0 ? Optional.empty() : inner.match(type, queues);
            };
        };

        assertThat(only(check(changed).baseline(baseline)).arrivals() - forTheRatio)
                .isCloseTo(arrivals, withinPercentage(10));
        assertThat(only(check(GREEDY).baseline(baseline)).arrivals() - forTheRatio)
                .isLessThan(arrivals * 4 / 5);
        assertThat(check(GREEDY).baselineArrivals(arrivals).threads(3).recordBaseline())
                .isEqualTo(baseline);
    }

    /** 32 runs miss a fault of share p with the chance (1 − p)^32, which is 3/4 of alpha at p = 0.2014. */
    @Test
    void aPassStatesItsHorizonAndTheFaultyStartsThatItCouldHaveMissed() {
        PolicyCheck usual = check(GREEDY).baselineArrivals(100_000);
        PolicyResult result = only(usual.baseline(usual.recordBaseline()));
        double rate = Scenario.of(SMALL.market()).totalRate();

        assertThat(result.horizon() * rate).isCloseTo(50_000 / 3.0, withinPercentage(2));
        assertThat(result.message())
                .contains(
                        "a fault that shows in under 21% of the starts",
                        "the horizon is " + Figures.significant(result.horizon(), 3));
    }

    @Test
    void adviceOnTheSizeOfABaselineSettlesAnOpenChange() {
        PolicyCheck rewrite = check(withOtherNumbers(PROPOSALS));
        PolicyResult open =
                only(rewrite.baseline(check(PROPOSALS).baselineArrivals(20_000).recordBaseline()));
        Matcher advice = Pattern.compile("baselineArrivals=(\\d+)").matcher(open.message());

        assertThat(open.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(advice.find()).as(open.message()).isTrue();
        rewrite.baseline(check(PROPOSALS)
                        .baselineArrivals(Long.parseLong(advice.group(1)))
                        .recordBaseline())
                .verify();
    }

    @Test
    void aPolicyThatEarnsNothingCanBeRecordedAndImprovedOn() {
        MatchingPolicy idle = market -> random -> (type, queues) -> Optional.empty();
        Baseline nothing = check(idle).recordBaseline();

        assertThat(only(check(idle).baseline(nothing)).verdict()).isEqualTo(Verdict.PASS);
        assertThat(only(check(GREEDY).baseline(nothing)).verdict()).isEqualTo(Verdict.PASS);
        assertThat(only(check(idle).compareWith(idle)).verdict()).isEqualTo(Verdict.PASS);
        assertThat(only(check(idle).baseline(BASELINE)).message()).contains("earns 100.00% less");
    }

    @Test
    void compareWithDecidesBothWays() {
        PolicyResult ahead = only(check(PROPOSALS).compareWith(GREEDY));
        PolicyResult behind = only(check(GREEDY).compareWith(PROPOSALS));

        assertThat(ahead.verdict()).isEqualTo(Verdict.PASS);
        assertThat(ahead.lead()
                        .orElseThrow()
                        .contains(SMALL.value("correlatedProposalsGain") / SMALL.value("greedyGain") - 1))
                .isTrue();
        assertThat(behind.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(only(check(GREEDY).compareWith(PROPOSALS).maxRegression(0.15))
                        .verdict())
                .isEqualTo(Verdict.PASS);
    }

    @Test
    void aBrokenRivalIsAnErrorAndNotThePolicysFailure() {
        PolicyResult result = only(check(GREEDY).compareWith(market -> null).maxArrivals(500_000));

        assertThat(result.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(result.message()).contains("the policy to compare with");
    }
}
