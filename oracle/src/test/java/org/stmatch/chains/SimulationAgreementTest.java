package org.stmatch.chains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stmatch.lp.Hardness;
import org.stmatch.lp.Relaxation;
import org.stmatch.market.Market;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Plan;
import org.stmatch.reference.QueueLengthPolicy;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.simulation.SamplePath;
import org.stmatch.support.SmallMarket;

/**
 * Dispatchers against exact gains. Each comparison has a false-alarm rate under 1e-4. Its margin is under 1.5%, so it
 * notices an error of 2.5% with a chance above 0.99.
 */
@Tag("slow")
class SimulationAgreementTest {
    /** Its LPs have fractional proposal probabilities. */
    private static final Market MARKET = SmallMarket.named("three-by-three").market();

    /** Compares the mean of 20 long runs, to six standard errors. */
    private static void assertEarns(MatchingPolicy policy, Market market, double exact) {
        Plan plan = policy.plan(market);
        double duration = 30_000;
        SummaryStatistics gains = new SummaryStatistics();
        for (int run = 0; run < 20; run++) {
            gains.addValue(SamplePath.of(market, 5, run, duration).rewardOf(plan) / duration);
        }
        double margin = 6 * gains.getStandardDeviation() / Math.sqrt(gains.getN());

        assertThat(margin).isLessThan(0.015 * exact);
        assertThat(gains.getMean()).isCloseTo(exact, within(margin));
    }

    static Stream<String> namesWithARule() {
        return ReferencePolicies.names().stream()
                .filter(name -> ReferencePolicies.named(name).orElseThrow() instanceof QueueLengthPolicy);
    }

    @ParameterizedTest
    @MethodSource("namesWithARule")
    void aNamedPolicyEarnsItsExactGain(String name) {
        QueueLengthPolicy policy =
                (QueueLengthPolicy) ReferencePolicies.named(name).orElseThrow();

        assertEarns(policy, MARKET, ExactGain.of(MARKET, policy.rule(MARKET)).midpoint());
    }

    @Test
    void aGainThatIsOffByTwoAndAHalfPercentIsNoticed() {
        QueueLengthPolicy greedy = ReferencePolicies.greedy();
        double wrong = 1.025 * ExactGain.of(MARKET, greedy.rule(MARKET)).midpoint();

        assertThatThrownBy(() -> assertEarns(greedy, MARKET, wrong)).hasMessageContaining("to be close to");
    }

    @Test
    void theOptimalPolicyEarnsTheOptimum() {
        assertEarns(
                ReferencePolicies.onlineOptimum(),
                MARKET,
                OnlineOptimum.of(MARKET).gain().midpoint());
    }

    @Test
    void balancedGreedyEarnsTheExactGainOfItsHalves() {
        Market market = Market.builder("uneven")
                .offline("patient", 1.5, 0.2)
                .offline("hasty", 2, 3)
                .online("j", 3)
                .edge(0, 0, 1.5)
                .edge(1, 0, 1)
                .build();
        Hardness hardness = Hardness.of(Relaxation.ONLINE.solve(market), 0.6, 0.49);
        SplitMarket split = new SplitMarket(market);
        double exact = ExactGain.of(split.market, split::topFirst).midpoint();

        assertThat(hardness.keeps(0) && hardness.keeps(1)).isTrue();
        assertEarns(ReferencePolicies.balancedGreedy(hardness), market, exact);
        assertThatThrownBy(() -> assertEarns(ReferencePolicies.greedy(), market, exact))
                .isInstanceOf(AssertionError.class);
    }
}
