package org.stmatch.simulation.internal;

import java.util.Comparator;
import java.util.List;
import org.stmatch.internal.ArrayMath;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;
import org.stmatch.market.OnlineType;
import org.stmatch.simulation.internal.scenario.Scenario;

/** The most that edges and types can earn per unit time, from the rates alone. */
public final class RewardCeilings {
    private RewardCeilings() {}

    /** Returns the most that one edge can earn: it needs an arrival on both sides, and a node present. */
    public static double ofEdge(Market market, Edge edge) {
        OfflineType offline = market.offlineTypes().get(edge.offline());
        double present = Math.min(1, offline.arrivalRate() / offline.departureRate());
        return edge.reward()
                * Math.min(
                        offline.arrivalRate(),
                        present * market.onlineTypes().get(edge.online()).arrivalRate());
    }

    /** In a pool, a type also earns when it is the later of the two. */
    public static double ofOffline(Scenario scenario, int type) {
        Market market = scenario.rates();
        double asFirst = of(
                market,
                market.edgesOfOffline(type),
                market.offlineTypes().get(type).arrivalRate());
        return scenario.matching().choose(() -> asFirst, pool -> Math.max(asFirst, ofOnline(market, type)));
    }

    public static double ofOnline(Market market, int type) {
        return of(
                market,
                market.edgesOfOnline(type),
                market.onlineTypes().get(type).arrivalRate());
    }

    /**
     * Returns, for each offline type, the most that its queue can move the gain. It may earn little itself, and yet
     * draw online arrivals away from their best edges.
     */
    static double[] ofDivertedDemand(Market market) {
        double[] ofOnline = ArrayMath.tabulate(market.onlineTypes().size(), type -> ofOnline(market, type));
        return ArrayMath.tabulate(market.offlineTypes().size(), type -> {
            OfflineType offline = market.offlineTypes().get(type);
            double present = Math.min(1, offline.arrivalRate() / offline.departureRate());
            double ofNeighbours = 0;
            double mostPerArrival = 0;
            for (Edge edge : market.edgesOfOffline(type)) {
                double rate = market.onlineTypes().get(edge.online()).arrivalRate();
                ofNeighbours += present * ofOnline[edge.online()];
                mostPerArrival = Math.max(mostPerArrival, rate > 0 ? ofOnline[edge.online()] / rate : 0);
            }
            return Math.min(ofNeighbours, offline.arrivalRate() * mostPerArrival);
        });
    }

    /** Spends a type's arrivals on its edges, best first, each up to its own ceiling. */
    private static double of(Market market, List<Edge> bestFirst, double arrivalRate) {
        double left = arrivalRate;
        double ceiling = 0;
        for (Edge edge : bestFirst) {
            if (edge.reward() > 0) {
                double rate = Math.min(left, ofEdge(market, edge) / edge.reward());
                ceiling += rate * edge.reward();
                left -= rate;
            }
        }
        return ceiling;
    }

    /** Returns the order of size of what the whole market can earn: a greedy flow within the arrival rates. */
    public static double ofMarket(Market market) {
        double[] supply = ArrayMath.map(market.offlineTypes(), OfflineType::arrivalRate);
        double[] demand = ArrayMath.map(market.onlineTypes(), OnlineType::arrivalRate);
        double total = 0;
        for (Edge edge : paidEdgesBestFirst(market)) {
            double rate = Math.min(
                    ofEdge(market, edge) / edge.reward(), Math.min(supply[edge.offline()], demand[edge.online()]));
            supply[edge.offline()] -= rate;
            demand[edge.online()] -= rate;
            total += rate * edge.reward();
        }
        return total;
    }

    public static double largestReward(Market market) {
        return market.edges().stream().mapToDouble(Edge::reward).max().orElse(0);
    }

    public static List<Edge> paidEdgesBestFirst(Market market) {
        return market.edges().stream()
                .filter(edge -> edge.reward() > 0)
                .sorted(Comparator.comparingDouble(Edge::reward).reversed())
                .toList();
    }
}
