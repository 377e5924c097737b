package org.stmatch.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.stmatch.Interval;
import org.stmatch.chains.OnlineOptimum;
import org.stmatch.lp.Relaxation;
import org.stmatch.market.Market;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.simulation.SamplePath.OfflineArrival;
import org.stmatch.simulation.SamplePath.OnlineArrival;
import org.stmatch.support.SmallMarket;
import org.stmatch.testing.MarketArbitraries;

class HindsightOptimumTest {
    @Provide
    Arbitrary<Market> markets() {
        return MarketArbitraries.shortQueueMarkets();
    }

    @Property(tries = 200, seed = "1")
    void equalsTheBestOfAllMatchings(@ForAll("markets") Market market) {
        SamplePath path = SamplePath.of(market, 5, 0, 2);
        Assume.that(path.offlineArrivals().size() <= 12);

        assertThat(HindsightOptimum.rewardOn(path)).isCloseTo(bruteForce(path), within(1e-9));
    }

    /** Keeps the best reward for every set of offline nodes used. */
    private static double bruteForce(SamplePath path) {
        List<OfflineArrival> nodes = path.offlineArrivals();
        double[] best = new double[1 << nodes.size()];
        for (OnlineArrival arrival : path.onlineArrivals()) {
            double[] before = best.clone();
            for (int index = 0; index < nodes.size(); index++) {
                OfflineArrival node = nodes.get(index);
                int edge = path.market().edgeIndex(node.type(), arrival.type());
                boolean present = node.time() <= arrival.time() && arrival.time() <= node.departureTime();
                for (int used = 0; used < best.length && edge >= 0 && present; used++) {
                    if ((used >> index & 1) == 1) {
                        best[used] = Math.max(
                                best[used],
                                before[used ^ 1 << index]
                                        + path.market().edges().get(edge).reward());
                    }
                }
            }
        }
        return best[best.length - 1];
    }

    @Property(tries = 30, seed = "2")
    void noPolicyBeatsItOnAnyPath(@ForAll("markets") Market market) {
        SamplePath path = SamplePath.of(market, 5, 0, 30);

        assertThat(path.rewardOf(ReferencePolicies.correlatedProposals().plan(market)))
                .isLessThanOrEqualTo(HindsightOptimum.rewardOn(path) + 1e-9);
    }

    /** The false-alarm rate is 15 times 1e-5. */
    @Property(tries = 15, seed = "3")
    void liesBetweenTheOnlineOptimumAndTheOfflineLp(@ForAll("markets") Market market) {
        Interval hindsight = HindsightOptimum.estimate(market, 1, 1e-5, 30_000);

        assertThat(hindsight.upper())
                .isGreaterThanOrEqualTo(OnlineOptimum.of(market).gain().lower());
        assertThat(hindsight.lower())
                .isLessThanOrEqualTo(Relaxation.OFFLINE.solve(market).value().upper());
    }

    /** With one edge, hindsight serves the node that leaves first: more than any online policy, less than the LP. */
    @Example
    void isSharpEnoughToSeparateTheRungs() {
        SmallMarket small = SmallMarket.named("one-by-one");
        Interval hindsight = HindsightOptimum.estimate(small.market(), 1, 0.001);

        assertThat(hindsight.lower()).isGreaterThan(small.value("optimalOnlineGain"));
        assertThat(hindsight.upper()).isLessThan(small.value("offlineLp"));
    }

    @Test
    void aTinyAlphaOnlyWidensTheInterval() {
        Market market = SmallMarket.named("one-by-one").market();
        Interval usual = HindsightOptimum.estimate(market, 1, 1e-3, 20_000);
        Interval sure = HindsightOptimum.estimate(market, 1, 1e-15, 20_000);
        Interval surer = HindsightOptimum.estimate(market, 1, 1e-18, 20_000);

        // With 23 degrees of freedom the quantiles are about 3.8, 19.6 and 26.9.
        assertThat((sure.estimate() - sure.lower()) / (usual.estimate() - usual.lower()))
                .isBetween(4.0, 5.3);
        assertThat(surer.lower()).isPositive().isLessThan(sure.lower());
    }
}
