package org.stmatch.chains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stmatch.Bracket;
import org.stmatch.internal.RandomStream;
import org.stmatch.lp.LpSolution;
import org.stmatch.lp.Relaxation;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;
import org.stmatch.support.SmallMarket;

class QueueBoundTest {
    @Provide
    Arbitrary<Market> markets() {
        return Markets.withUpTo(3, 3);
    }

    /** The sum that the prices prove, with each queue solved as a market of its own and L summed over subsets. */
    private static double sumAt(Market market, double[] prices) {
        double sum = 0;
        int types = market.offlineTypes().size();
        for (int i = 0; i < types; i++) {
            OfflineType type = market.offlineTypes().get(i);
            Market.Builder alone = Market.builder("alone").offline("i", type.arrivalRate(), type.departureRate());
            market.onlineTypes().forEach(online -> alone.online(online.name(), online.arrivalRate()));
            for (Edge edge : market.edgesOfOffline(i)) {
                alone.edge(0, edge.online(), Math.max(0, edge.reward() - prices[market.edgeIndex(i, edge.online())]));
            }
            sum += OnlineOptimum.of(alone.build()).gain().midpoint();
        }
        for (int present = 0; present < 1 << types; present++) {
            double chance = 1;
            double[] highest = new double[market.onlineTypes().size()];
            for (int i = 0; i < types; i++) {
                OfflineType type = market.offlineTypes().get(i);
                double absent = Math.exp(-type.arrivalRate() / type.departureRate());
                boolean here = (present >> i & 1) == 1;
                chance *= here ? 1 - absent : absent;
                for (Edge edge : here ? market.edgesOfOffline(i) : List.<Edge>of()) {
                    highest[edge.online()] =
                            Math.max(highest[edge.online()], prices[market.edgeIndex(i, edge.online())]);
                }
            }
            for (int j = 0; j < highest.length; j++) {
                sum += chance * market.onlineTypes().get(j).arrivalRate() * highest[j];
            }
        }
        return sum;
    }

    @Property(tries = 60, seed = "71")
    void theUpperEndIsWhatThePricesProveAndNoPricesGoUnderTheLower(@ForAll("markets") Market market) {
        QueueBound bound = QueueBound.of(Relaxation.ONLINE.solve(market));
        double[] prices = bound.prices();
        RandomStream random = RandomStream.of(1);

        assertThat(bound.value().relativeWidth()).isLessThan(1e-5);
        assertThat(sumAt(market, prices))
                .isCloseTo(
                        bound.value().upper(), within(1e-8 * (1 + bound.value().upper())));
        for (int trial = 0; trial < 3; trial++) {
            double[] moved = Arrays.stream(prices)
                    .map(price -> Math.max(0, price + 0.05 * random.nextGaussian()))
                    .toArray();
            assertThat(sumAt(market, moved))
                    .isGreaterThanOrEqualTo(bound.value().lower() * (1 - 1e-9));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 1", "1000, 0.1, 1000", "2, 1, 1e-9", "1e-6, 1, 1", "1, 1, 1e6"})
    void oneQueueIsBoundedExactly(double arrivalRate, double departureRate, double demand) {
        Bracket bound = QueueBound.of(Relaxation.ONLINE.solve(Markets.pair(arrivalRate, departureRate, demand)))
                .value();

        assertThat(bound.contains(Markets.gainOfPair(arrivalRate, departureRate, demand)))
                .isTrue();
        assertThat(bound.relativeWidth()).isLessThan(1e-6);
    }

    @Test
    void aQueueTooLongToModelIsStillBounded() {
        LpSolution solution = Relaxation.ONLINE.solve(Markets.pair(1, 1e-8, 1));
        Bracket bound = QueueBound.of(solution).value();

        assertThat(bound.contains(Markets.gainOfPair(1, 1e-8, 1))).isTrue();
        assertThat(bound.upper()).isLessThanOrEqualTo(solution.value().upper());
    }

    @Test
    void eitherRelaxationLeadsToTheSameBound() {
        Market market = SmallMarket.named("three-by-three").market();

        assertThat(QueueBound.of(Relaxation.OFFLINE.solve(market)).value().upper())
                .isCloseTo(
                        QueueBound.of(Relaxation.ONLINE.solve(market)).value().upper(), withinPercentage(1e-4));
    }

    @Test
    void theWorthOfOneQueueFallsAndItsFirstNodeCarriesTheGain() {
        SmallMarket small = SmallMarket.named("save-it-for-later");
        QueuePrices prices = QueuePrices.of(QueueBound.of(Relaxation.ONLINE.solve(small.market())));

        // In the empty state the optimality equation reads g = λΔ(1), and λ is 1.
        assertThat(prices.worth(0, 1)).isCloseTo(small.value("optimalOnlineGain"), withinPercentage(0.01));
        assertThat(Stream.of(1, 2, 5, 20, Integer.MAX_VALUE)
                        .map(length -> prices.worth(0, length))
                        .toList())
                .isSortedAccordingTo(Comparator.reverseOrder());
        assertThatThrownBy(() -> prices.worth(0, 0)).hasMessageContaining("at least 1");
    }
}
