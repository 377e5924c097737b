package org.stmatch.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.matching.blossom.v5.KolmogorovWeightedMatching;
import org.jgrapht.alg.matching.blossom.v5.ObjectiveSense;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.jgrapht.util.SupplierUtil;
import org.stmatch.Interval;
import org.stmatch.internal.Require;
import org.stmatch.internal.Student;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;
import org.stmatch.simulation.SamplePath.OfflineArrival;
import org.stmatch.simulation.SamplePath.OnlineArrival;
import org.stmatch.simulation.internal.ArrivalLaw;
import org.stmatch.simulation.internal.RewardCeilings;
import org.stmatch.simulation.internal.RunLengths;

/** What a planner who knows the whole sample path can earn (OPT_off), by JGraphT's maximum-weight matching. */
public final class HindsightOptimum {
    private static final int RUNS = 24;
    private static final long DEFAULT_PAIRS = 200_000;

    /** Blossom V compares with an absolute tolerance of 1e-9, so the largest reward is scaled to this. */
    private static final double LARGEST_WEIGHT = 1e3;

    private HindsightOptimum() {}

    /** Returns the total reward of the best matching on a path. */
    public static double rewardOn(SamplePath path) {
        return bestMatching(path.market(), path.offlineArrivals(), path.onlineArrivals());
    }

    /**
     * Estimates the long-run gain of hindsight in a second or two; see {@link #estimate(Market, long, double, long)}.
     */
    public static Interval estimate(Market market, long seed, double alpha) {
        return estimate(market, seed, alpha, DEFAULT_PAIRS);
    }

    /**
     * Estimates the long-run gain of hindsight from independent windows of time.
     *
     * <p>Cutting time into windows has a bias of known sign. With only the nodes that arrive in a window, its optimum
     * is too low; with the nodes present at its start as well, too high. The interval runs from the lower confidence
     * limit of the first to the upper one of the second, so it is wide where queues are long beside the effort.
     *
     * @param alpha the chance that the interval misses
     * @param pairs the effort: about how many nodes and matchable pairs all windows hold together
     * @throws IllegalArgumentException if the market is too slow or too large to simulate with that effort
     */
    public static Interval estimate(Market market, long seed, double alpha, long pairs) {
        Require.properShare("alpha", alpha);
        Require.atLeast("pairs", pairs, RUNS);
        double scale = RewardCeilings.ofMarket(market);
        if (scale == 0) {
            return new Interval(0, 0, 0);
        }
        double warmUp = RunLengths.ample(market).warmUp();
        double window = pairs / (RUNS * (pairRate(market) + ArrivalLaw.totalRate(market)));
        SummaryStatistics low = new SummaryStatistics();
        SummaryStatistics high = new SummaryStatistics();
        for (int run = 0; run < RUNS; run++) {
            SamplePath path = SamplePath.of(market, seed, run, warmUp + window);
            List<OnlineArrival> online = path.onlineArrivals().stream()
                    .filter(node -> node.time() >= warmUp)
                    .toList();
            List<OfflineArrival> present = path.offlineArrivals().stream()
                    .filter(node -> node.departureTime() > warmUp)
                    .toList();
            low.addValue(bestMatching(
                            market,
                            present.stream()
                                    .filter(node -> node.time() >= warmUp)
                                    .toList(),
                            online)
                    / window
                    / scale);
            high.addValue(bestMatching(market, present, online) / window / scale);
        }
        double quantile = Student.quantile(RUNS - 1, alpha / 2);
        // Room for rich matches so rare that the windows saw few of them or none.
        double unseen = largestReward(market) * -StrictMath.log(alpha / 2) / (RUNS * window * scale)
                + RunLengths.LEAST_START_BIAS;
        double lower = low.getMean() - quantile * low.getStandardDeviation() / Math.sqrt(RUNS);
        double upper = high.getMean() + quantile * high.getStandardDeviation() / Math.sqrt(RUNS) + unseen;
        double estimate = (low.getMean() + high.getMean()) / 2;
        return new Interval(
                estimate * scale, Math.max(0, Math.min(lower, estimate)) * scale, Math.max(upper, estimate) * scale);
    }

    /** Returns the pairs per unit time of an online arrival and a neighbour that is present. */
    private static double pairRate(Market market) {
        double rate = 0;
        for (Edge edge : market.edges()) {
            OfflineType offline = market.offlineTypes().get(edge.offline());
            if (edge.reward() > 0) {
                rate += market.onlineTypes().get(edge.online()).arrivalRate()
                        * offline.arrivalRate()
                        / offline.departureRate();
            }
        }
        return rate;
    }

    private static double largestReward(Market market) {
        return market.edges().stream().mapToDouble(Edge::reward).max().orElse(0);
    }

    private static double bestMatching(Market market, List<OfflineArrival> offline, List<OnlineArrival> online) {
        double unit = largestReward(market) / LARGEST_WEIGHT;
        Graph<Integer, DefaultWeightedEdge> graph = new SimpleWeightedGraph<>(
                SupplierUtil.createIntegerSupplier(offline.size() + online.size()),
                SupplierUtil.createDefaultWeightedEdgeSupplier());
        List<List<Integer>> present = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(market.offlineTypes().size())
                .toList();
        int joined = 0;
        for (int index = 0; index < online.size(); index++) {
            OnlineArrival arrival = online.get(index);
            for (; joined < offline.size() && offline.get(joined).time() <= arrival.time(); joined++) {
                present.get(offline.get(joined).type()).add(joined);
            }
            for (Edge edge : market.edgesOfOnline(arrival.type())) {
                List<Integer> nodes = present.get(edge.offline());
                nodes.removeIf(node -> offline.get(node).departureTime() < arrival.time());
                for (int node : edge.reward() > 0 ? nodes : List.<Integer>of()) {
                    Graphs.addEdgeWithVertices(graph, node, offline.size() + index, edge.reward() / unit);
                }
            }
        }
        if (graph.edgeSet().isEmpty()) {
            return 0;
        }
        return new KolmogorovWeightedMatching<>(graph, ObjectiveSense.MAXIMIZE)
                .getMatching().getEdges().stream()
                        .mapToDouble(pair -> {
                            int offlineType =
                                    offline.get(graph.getEdgeSource(pair)).type();
                            int onlineType = online.get(graph.getEdgeTarget(pair) - offline.size())
                                    .type();
                            return market.edges()
                                    .get(market.edgeIndex(offlineType, onlineType))
                                    .reward();
                        })
                        .sorted()
                        .reduce(0, Double::sum);
    }
}
