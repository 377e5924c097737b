package org.stmatch.chains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stmatch.Bracket;
import org.stmatch.chains.internal.exact.OptimalControl;
import org.stmatch.chains.internal.exact.Submarket;
import org.stmatch.market.Market;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.support.SmallMarket;

class OnlineOptimumTest {
    @ParameterizedTest
    @CsvSource({"1, 1, 1", "1000, 0.1, 1000", "2, 1, 1e-9", "1e-6, 1, 1", "1, 1, 1e6", "1e9, 1e8, 2e9"})
    void bothBracketsHoldTheClosedFormOfOneQueue(double arrivalRate, double departureRate, double demand) {
        Market market = Markets.pair(arrivalRate, departureRate, demand);
        double gain = Markets.gainOfPair(arrivalRate, departureRate, demand);

        assertThat(List.of(
                        OnlineOptimum.of(market).gain(),
                        ExactGain.of(market, ReferencePolicies.greedy().rule(market))))
                .allMatch(bracket -> bracket.contains(gain) && bracket.relativeWidth() < 1e-7);
    }

    @Test
    void aLongQueueIsRationedAsTheBestThresholdWould() {
        Market market = Market.builder("ration")
                .offline("i", 1, 0.01)
                .online("cheap", 3)
                .online("dear", 0.8)
                .edge(0, 0, 1)
                .edge(0, 1, 5)
                .build();
        double best = IntStream.range(0, 40)
                .mapToDouble(reserve -> ExactGain.of(market, (j, lengths) ->
                                new double[] {lengths[0] > (j == 0 ? reserve : 0) ? 1 : 0})
                        .midpoint())
                .max()
                .orElseThrow();

        assertThat(OnlineOptimum.of(market).gain().midpoint()).isCloseTo(best, within(1e-8));
    }

    @Test
    void separatePartsAndEqualTypesDoNotMultiplyTheStates() {
        Market.Builder builder = Market.builder("islands").online("worthless", 1);
        double gain = 0;
        for (int part = 1; part <= 30; part++) {
            builder.online("j" + part, part);
            for (int copy = 0; copy < 10; copy++) {
                String name = part + "." + copy;
                builder.offline(name, 0.5, 2).edge(name, "j" + part, 1).edge(name, "worthless", 0);
            }
            gain += Markets.gainOfPair(5, 2, part);
        }
        OnlineOptimum optimum = OnlineOptimum.of(builder.build());
        int[] lengths = new int[300];
        lengths[17] = 1_000_000;

        assertThat(optimum.gain().contains(gain)).isTrue();
        assertThat(optimum.gain().relativeWidth()).isLessThan(1e-9);
        assertThat(optimum.rule().matchProbabilities(2, lengths)[17]).isEqualTo(1);
        assertThat(optimum.rule().matchProbabilities(1, lengths)).containsOnly(0);
        assertThat(optimum.rule().matchProbabilities(0, lengths)).containsOnly(0);
    }

    @Test
    void timeScalesAMillionApartAreSolvedOnASmallChain() {
        Market market = stiff(0.3);
        OnlineOptimum optimum = OnlineOptimum.of(market);

        assertThat(optimum.gain().relativeWidth()).isLessThan(1e-8);
        assertThat(ExactGain.of(market, optimum.rule()).midpoint())
                .isCloseTo(optimum.gain().midpoint(), withinPercentage(1e-6));
    }

    @Test
    void aLargeStiffChainIsRefused() {
        assertThat(OnlineOptimum.obstacle(stiff(15))).get().asString().contains("time scales too far apart");
    }

    private static Market stiff(double load) {
        return Market.builder("stiff")
                .offline("fast", 1e3 * load, 1e3)
                .offline("quick", 7e2 * load, 7e2)
                .offline("slow", 2e-3 * load, 1e-3)
                .online("often", 500)
                .online("seldom", 1e-3)
                .edge(0, 0, 1)
                .edge(1, 0, 2)
                .edge(2, 0, 3)
                .edge(2, 1, 1e5)
                .edge(0, 1, 9e4)
                .build();
    }

    @Test
    void tooManyStatesAreRefusedWithTheLimitAndARemedy() {
        Market.Builder builder = Market.builder("busy").online("j", 1);
        IntStream.range(0, 6).forEach(i -> builder.offline("i" + i, 20, 1).edge(i, 0, i + 1));
        Market market = builder.build();

        assertThatThrownBy(() -> OnlineOptimum.of(market))
                .hasMessageContainingAll("\"busy\"", "1,200,000 states", "queue bound");
        assertThatThrownBy(() -> ExactGain.of(market, (j, lengths) -> new double[6]))
                .hasMessageContainingAll("\"busy\"", "1,200,000 states", "simulate");
        assertThat(OnlineOptimum.obstacle(Markets.pair(1e300, 1e-300, 1))).isPresent();
    }

    @Test
    void aMarketThatRoundOffWouldSwampIsRefused() {
        assertThat(OnlineOptimum.obstacle(Markets.pair(1e-9, 1, 1e9)))
                .get()
                .asString()
                .contains("round-off");
    }

    @Test
    void aMarketThatCanEarnNothingHasAnOptimumOfZero() {
        for (Market market : List.of(Market.builder("empty").build(), Markets.pair(0, 1, 1), Markets.pair(1, 1, 0))) {
            assertThat(OnlineOptimum.of(market).gain()).isEqualTo(new Bracket(0, 0));
            assertThat(ExactGain.of(market, ReferencePolicies.greedy().rule(market)))
                    .isEqualTo(new Bracket(0, 0));
        }
    }

    @Test
    void aSolverThatIsStoppedEarlyStillBracketsTheOptimum() {
        SmallMarket small = SmallMarket.named("three-by-three");
        Bracket rough = new OptimalControl(Submarket.of(small.market()).get(0), 1000).gain();
        Bracket exact = OnlineOptimum.of(small.market()).gain();

        assertThat(rough.relativeWidth()).isGreaterThan(1e-3);
        assertThat(exact.midpoint()).isBetween(rough.lower(), rough.upper());
    }
}
