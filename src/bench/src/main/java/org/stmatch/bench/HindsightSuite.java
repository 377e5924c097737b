package org.stmatch.bench;

import com.google.ortools.Loader;
import com.google.ortools.graph.MinCostFlow;
import com.google.ortools.graph.MinCostFlowBase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.matching.blossom.v5.KolmogorovWeightedMatching;
import org.jgrapht.alg.matching.blossom.v5.ObjectiveSense;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.jgrapht.util.SupplierUtil;
import org.stmatch.Bracket;
import org.stmatch.fixtures.StandardFixtures;
import org.stmatch.fixtures.SyntheticMarkets;
import org.stmatch.internal.SortedSearch;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;
import org.stmatch.market.internal.MarketParts;
import org.stmatch.simulation.HindsightOptimum;
import org.stmatch.simulation.SamplePath;
import org.stmatch.simulation.internal.scenario.Scenario;

/** Times the best matching on a path: beside two general solvers, and as the path grows. */
final class HindsightSuite {
    static final int PAIRS = 100_000;

    /** OR-Tools needs whole costs. */
    private static final double COST_UNITS = 1e6;

    record Pair(int node, int arrival, double reward) {}

    private HindsightSuite() {}

    static void besidePeers() {
        Loader.loadNativeLibraries();
        Table.start(
                "Hindsight on 100,000 pairs (seconds)",
                List.of(
                        "market",
                        "pairs",
                        "stmatch",
                        "JGraphT",
                        "OR-Tools",
                        "JGraphT / stmatch",
                        "OR-Tools / stmatch"));
        for (Market market : List.of(
                StandardFixtures.named("manhattan-taxis"),
                SyntheticMarkets.city(1000, 1),
                patient(SyntheticMarkets.small(3, 1), 30))) {
            double arrivals = 1000;
            for (int round = 0; round < 4; round++) {
                arrivals *= Math.sqrt(
                        (double) PAIRS / pairsOf(pathOf(market, arrivals)).size());
            }
            SamplePath path = pathOf(
                    market, arrivals * PAIRS / pairsOf(pathOf(market, arrivals)).size());
            List<Pair> pairs = pairsOf(path);
            double best = HindsightOptimum.rewardOn(path);
            double ours = seconds(15, best, () -> HindsightOptimum.rewardOn(path));
            double jgrapht = seconds(3, best, () -> byJGraphT(pairs));
            double orTools = seconds(
                    5,
                    best,
                    () -> byOrTools(
                            pairs,
                            path.offlineArrivals().size(),
                            path.onlineArrivals().size()));
            Table.row(market.name(), pairs.size(), ours, jgrapht, orTools, jgrapht / ours, orTools / ours);
        }
    }

    static void scaling() {
        Table.start(
                "Hindsight as the path grows",
                List.of("market", "mean nodes present", "arrivals", "seconds", "on ten times as many", "ratio", "gap"));
        scale(SyntheticMarkets.city(1000, 1), 1e5);
        scale(StandardFixtures.named("manhattan-taxis"), 1e5);
        scale(StandardFixtures.named("liver-waiting-list"), 2e5);
        scale(patient(SyntheticMarkets.small(3, 1), 1000), 1e5);
        scale(patient(SyntheticMarkets.city(20, 1), 100), 5e4);
        scale(patient(StandardFixtures.named("manhattan-taxis"), 10), 3e4);
    }

    private static void scale(Market market, double arrivals) {
        SamplePath shorter = pathOf(market, arrivals);
        double first = seconds(3, HindsightOptimum.rewardOn(shorter), () -> HindsightOptimum.rewardOn(shorter));
        SamplePath longer = pathOf(market, 10 * arrivals);
        long start = System.nanoTime();
        Bracket bracket = HindsightOptimum.bracketOn(longer);
        double second = (System.nanoTime() - start) / 1e9;
        double present = market.offlineTypes().stream()
                .mapToDouble(type -> type.arrivalRate() / type.departureRate())
                .sum();
        Table.row(market.name(), present, arrivals, first, second, second / first, bracket.relativeWidth());
    }

    private static Market patient(Market market, int factor) {
        List<OfflineType> types = market.offlineTypes().stream()
                .map(type -> new OfflineType(type.name(), type.arrivalRate(), type.departureRate() / factor))
                .toList();
        return (Market) new MarketParts(
                        MarketParts.Form.ONE_SIDED,
                        types,
                        MarketParts.of(market).second(),
                        market.edges())
                .toMarket(market.name() + ", " + factor + " times as patient", "");
    }

    private static SamplePath pathOf(Market market, double arrivals) {
        return SamplePath.of(market, 1, 0, arrivals / Scenario.of(market).totalRate());
    }

    /** Returns the median time, and throws unless the solver finds the best reward. */
    static double seconds(int rounds, double best, DoubleSupplier solver) {
        double[] times = new double[rounds];
        for (int round = 0; round < rounds; round++) {
            long start = System.nanoTime();
            double reward = solver.getAsDouble();
            times[round] = (System.nanoTime() - start) / 1e9;
            if (!(Math.abs(reward / best - 1) < 1e-6)) {
                throw new IllegalStateException("a solver finds " + reward + " where ours finds " + best);
            }
        }
        Arrays.sort(times);
        return times[rounds / 2];
    }

    private static List<Pair> pairsOf(SamplePath path) {
        List<Pair> pairs = new ArrayList<>();
        double[] times = path.onlineArrivals().stream()
                .mapToDouble(SamplePath.OnlineArrival::time)
                .toArray();
        for (int index = 0; index < path.offlineArrivals().size(); index++) {
            SamplePath.OfflineArrival node = path.offlineArrivals().get(index);
            int end = SortedSearch.countUpTo(times, node.departureTime());
            for (int arrival = SortedSearch.countUpTo(times, node.time()); arrival < end; arrival++) {
                int edge = path.market()
                        .edgeIndex(
                                node.type(), path.onlineArrivals().get(arrival).type());
                if (edge >= 0) {
                    pairs.add(new Pair(
                            index, arrival, path.market().edges().get(edge).reward()));
                }
            }
        }
        return pairs;
    }

    private static double byJGraphT(List<Pair> pairs) {
        Graph<Integer, DefaultWeightedEdge> graph = new SimpleWeightedGraph<>(
                SupplierUtil.createIntegerSupplier(1 << 28), SupplierUtil.createDefaultWeightedEdgeSupplier());
        pairs.forEach(pair -> Graphs.addEdgeWithVertices(graph, pair.node, ~pair.arrival, pair.reward));
        return new KolmogorovWeightedMatching<>(graph, ObjectiveSense.MAXIMIZE)
                .getMatching()
                .getWeight();
    }

    /** Each node sends one unit to the sink, through an arrival or directly. */
    static double byOrTools(List<Pair> pairs, int nodes, int arrivals) {
        MinCostFlow flow = new MinCostFlow();
        int sink = nodes + arrivals;
        pairs.forEach(pair -> flow.addArcWithCapacityAndUnitCost(
                pair.node, nodes + pair.arrival, 1, -Math.round(pair.reward * COST_UNITS)));
        for (int vertex = 0; vertex < sink; vertex++) {
            flow.addArcWithCapacityAndUnitCost(vertex, sink, 1, 0);
            flow.setNodeSupply(vertex, vertex < nodes ? 1 : 0);
        }
        flow.setNodeSupply(sink, -nodes);
        double reward =
                flow.solve() == MinCostFlowBase.Status.OPTIMAL ? -flow.getOptimalCost() / COST_UNITS : Double.NaN;
        flow.delete();
        return reward;
    }
}
