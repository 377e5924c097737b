package org.stmatch.chains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.stmatch.Bracket;
import org.stmatch.market.Market;
import org.stmatch.reference.ReferencePolicies;

class ExactGainTest {
    private final Market market = Market.builder("depot")
            .offline("van", 1, 1)
            .offline("bike", 1, 2)
            .offline("boat", 0.1, 1)
            .online("parcel", 2)
            .edge(0, 0, 3)
            .edge(1, 0, 1)
            .build();

    @Test
    void anErraticRuleAgreesWithAPlainSolver() {
        QueueLengthRule erratic = (j, lengths) ->
                new double[] {lengths[0] % 2 * (lengths[2] > 0 ? 0.1 : 0.7), lengths[1] > lengths[0] ? 0.3 : 0, 0};

        assertThat(ExactGain.of(market, erratic).midpoint())
                .isCloseTo(BoxChain.of(market, erratic, 14).gain(market, erratic, 0), within(1e-8));
    }

    @Test
    void whatIsEarnedBeyondTheTruncationIsInsideTheBracket() {
        Market pair = Markets.pair(1, 1, 1);
        Bracket gain = ExactGain.of(pair, (j, lengths) -> new double[] {lengths[0] >= 20 ? 1 : 0});

        assertThat(gain.contains(Math.exp(-1) / 2.432902e18))
                .as("about the chance of 20 waiting")
                .isTrue();
        assertThat(gain.upper()).isLessThan(1e-9);
    }

    @Test
    void aRuleCannotDisturbTheChainThroughItsArgument() {
        QueueLengthRule greedy = ReferencePolicies.greedy().rule(market);
        QueueLengthRule scribbler = (j, lengths) -> {
            double[] chances = greedy.matchProbabilities(j, lengths);
            Arrays.fill(lengths, 7);
            return chances;
        };

        assertThat(ExactGain.of(market, scribbler)).isEqualTo(ExactGain.of(market, greedy));
    }

    @Test
    void impossibleMatchesAreRefusedWithTheStateThatShowsThem() {
        assertRefused((j, lengths) -> new double[] {1, 0, 0}, "[0, 0, 0]", "gives \"van\" the probability 1");
        assertRefused((j, lengths) -> new double[] {0, 0, Math.min(1, lengths[2])}, "[0, 0, 1]", "gives \"boat\"");
        assertRefused((j, lengths) -> new double[] {Double.NaN, 0, 0}, "[0, 0, 0]", "probability NaN");
        assertRefused((j, lengths) -> new double[] {-lengths[0], 0, 0}, "[1, 0, 0]", "probability -1");
        assertRefused((j, lengths) -> new double[] {0.6 * lengths[0], 0, 0}, "[2, 0, 0]", "sum to 1.2");
        assertRefused((j, lengths) -> new double[1], "[0, 0, 0]", "must return 3 probabilities");
        assertRefused((j, lengths) -> null, "[0, 0, 0]", "must return 3 probabilities");
    }

    private void assertRefused(QueueLengthRule rule, String state, String fault) {
        assertThatThrownBy(() -> ExactGain.of(market, rule))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("\"parcel\"", "\"depot\"", state, fault);
    }
}
