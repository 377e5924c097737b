package org.stmatch.chains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stmatch.Bracket;
import org.stmatch.market.Market;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.support.SmallMarket;

/** The values of small-markets.json, which were computed independently and are good to about 1e-9. */
class SmallMarketValuesTest {
    private static final String ALL = "org.stmatch.support.SmallMarket#all";

    @ParameterizedTest
    @MethodSource(ALL)
    void theOptimumAndItsRule(SmallMarket small) {
        OnlineOptimum optimum = OnlineOptimum.of(small.market());

        assertBothEndsAt(optimum.gain(), small.value("optimalOnlineGain"));
        assertBothEndsAt(ExactGain.of(small.market(), optimum.rule()), small.value("optimalOnlineGain"));
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void greedy(SmallMarket small) {
        QueueLengthRule rule = ReferencePolicies.greedy().rule(small.market());

        assertBothEndsAt(ExactGain.of(small.market(), rule), small.value("greedyGain"));
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void correlatedProposalsAndTheirIndependentChains(SmallMarket small) {
        Market market = small.market();
        double[] probabilities = small.proposalProbabilities();
        QueueLengthRule rule =
                ReferencePolicies.correlatedProposals(market, probabilities).rule(market);

        assertBothEndsAt(ExactGain.of(market, rule), small.value("correlatedProposalsGain"));
        assertBothEndsAt(IndependentChains.of(market, probabilities).gain(), small.value("independentChainGain"));
    }

    private static void assertBothEndsAt(Bracket bracket, double value) {
        assertThat(bracket.lower()).isCloseTo(value, within(1e-8));
        assertThat(bracket.upper()).isCloseTo(value, within(1e-8));
    }
}
