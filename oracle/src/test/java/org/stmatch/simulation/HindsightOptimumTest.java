package org.stmatch.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.PriorityQueue;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.matching.blossom.v5.KolmogorovWeightedMatching;
import org.jgrapht.alg.matching.blossom.v5.ObjectiveSense;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.jgrapht.util.SupplierUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stmatch.Bracket;
import org.stmatch.Interval;
import org.stmatch.chains.OnlineOptimum;
import org.stmatch.internal.RandomStream;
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

    /** Times are whole numbers, so that many tie; the longer patience makes queues that are searched as groups. */
    @ParameterizedTest
    @CsvSource({"3, 1", "40, 1", "400, 1", "40, 0", "400, 0"})
    void equalsJGraphTOnLongerPaths(int patience, int fractions) {
        for (int seed = 0; seed < 6; seed++) {
            RandomGenerator random = RandomStream.of(seed, patience);
            Market.Builder builder = Market.builder("m");
            IntStream.range(0, 3)
                    .forEach(type -> builder.offline("i" + type, 1, 1).online("j" + type, 1));
            IntStream.range(0, 8)
                    .forEach(edge ->
                            builder.edge(edge / 3, edge % 3, random.nextInt(4) + fractions * random.nextDouble()));
            List<OfflineArrival> nodes = Stream.generate(() -> random.nextInt(300))
                    .map(time -> new OfflineArrival(random.nextInt(3), time, time + random.nextInt(patience)))
                    .limit(150)
                    .toList();
            List<OnlineArrival> arrivals = Stream.generate(
                            () -> new OnlineArrival(random.nextInt(3), random.nextInt(300)))
                    .limit(100 + 20 * seed)
                    .toList();
            SamplePath path = SamplePath.of(builder.build(), nodes, arrivals);
            Bracket bracket = HindsightOptimum.bracketOn(path);

            assertThat(bracket.lower()).isCloseTo(byJGraphT(path), within(1e-7));
            assertThat(bracket.relativeWidth()).isLessThan(1e-11);
        }
    }

    private static double byJGraphT(SamplePath path) {
        Graph<Integer, DefaultWeightedEdge> graph = new SimpleWeightedGraph<>(
                SupplierUtil.createIntegerSupplier(10_000), SupplierUtil.createDefaultWeightedEdgeSupplier());
        for (int node = 0; node < path.offlineArrivals().size(); node++) {
            for (int arrival = 0; arrival < path.onlineArrivals().size(); arrival++) {
                OfflineArrival first = path.offlineArrivals().get(node);
                OnlineArrival second = path.onlineArrivals().get(arrival);
                int edge = path.market().edgeIndex(first.type(), second.type());
                if (edge >= 0 && first.time() <= second.time() && second.time() <= first.departureTime()) {
                    Graphs.addEdgeWithVertices(
                            graph,
                            node,
                            ~arrival,
                            path.market().edges().get(edge).reward());
                }
            }
        }
        return new KolmogorovWeightedMatching<>(graph, ObjectiveSense.MAXIMIZE)
                .getMatching()
                .getWeight();
    }

    /** Each of 50,000 arrivals finds over 100 nodes, which outgrows the solver's store of lists. */
    @Test
    void staysExactWhenItsListsAreDropped() {
        Market.Builder builder = Market.builder("wide").online("j", 25);
        IntStream.range(0, 40)
                .forEach(type -> builder.offline("i" + type, 1, 0.3).edge(type, 0, 1 + type % 2));

        assertThat(HindsightOptimum.bracketOn(SamplePath.of(builder.build(), 1, 0, 2000))
                        .relativeWidth())
                .isZero();
    }

    /**
     * With one edge, it is best to serve the node that leaves first. The false-alarm rate is about 1e-3. The interval
     * is under 0.015 wide, so an error of 0.025 is noticed with a chance above 0.99. Serving the oldest node shows
     * that.
     */
    @ParameterizedTest
    @ValueSource(doubles = {1, 0.02})
    void theEstimateCoversTheGainOfServingWhoeverLeavesFirst(double departureRate) {
        Market market = Market.builder("m")
                .offline("i", 1, departureRate)
                .online("j", 1)
                .edge(0, 0, 1)
                .build();
        SamplePath path = SamplePath.of(market, 9, 0, 1e6);
        PriorityQueue<Double> departures = new PriorityQueue<>();
        int joined = 0;
        int matches = 0;
        for (OnlineArrival arrival : path.onlineArrivals()) {
            while (joined < path.offlineArrivals().size()
                    && path.offlineArrivals().get(joined).time() <= arrival.time()) {
                departures.add(path.offlineArrivals().get(joined++).departureTime());
            }
            while (!departures.isEmpty() && departures.peek() < arrival.time()) {
                departures.remove();
            }
            matches += departures.poll() == null ? 0 : 1;
        }
        Interval gain = HindsightOptimum.estimate(market, 1, 1e-3);

        // The long path's own standard error is under 0.001.
        assertThat(matches / 1e6).isBetween(gain.lower() - 0.003, gain.upper() + 0.003);
        assertThat(gain.upper() - gain.lower()).isLessThan(0.015);
        assertThat(path.rewardOf(random -> (type, queues) -> queues.oldest(0)) / 1e6)
                .isLessThan(gain.lower() - 0.003);
    }

    @Property(tries = 30, seed = "2")
    void noPolicyBeatsItOnAnyPath(@ForAll("markets") Market market) {
        SamplePath path = SamplePath.of(market, 5, 0, 30);

        assertThat(path.rewardOf(ReferencePolicies.correlatedProposals().plan(market)))
                .isLessThanOrEqualTo(HindsightOptimum.rewardOn(path) + 1e-9);
    }

    /** The false-alarm rate is 15 times 1e-5. It notices only a gross error; the next test is the sharp one. */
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

        // With 15 degrees of freedom the quantiles are about 4.1, 35 and 55.
        assertThat((sure.estimate() - sure.lower()) / (usual.estimate() - usual.lower()))
                .isBetween(7.0, 8.7);
        assertThat(surer.lower()).isPositive().isLessThan(sure.lower());
    }
}
