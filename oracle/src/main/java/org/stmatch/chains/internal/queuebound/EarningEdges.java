package org.stmatch.chains.internal.queuebound;

import java.util.Arrays;
import java.util.List;
import org.stmatch.internal.ArrayMath;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;

/** The edges of a market that can earn something, by type, and how long a queue is worth modelling. */
public final class EarningEdges {
    /** Edges times queue lengths, summed over the queues, that one pass may cost. */
    private static final double MAX_PASS = 2e6;

    private static final double MAX_LOAD = 1 << 17;
    private static final double MIN_LOAD = 4;

    final Market market;

    /** For each type, indexes into the market's edges, best reward first. */
    final int[][] ofOffline;

    final int[][] ofOnline;

    /** For each of the market's edges: r, the γ of its online type, and the ρ of its offline type. */
    final double[] rewards;

    final double[] demands;
    final double[] loads;

    private final double loadCap;

    EarningEdges(Market market) {
        this.market = market;
        List<Edge> edges = market.edges();
        rewards = ArrayMath.map(edges, Edge::reward);
        demands = ArrayMath.map(
                edges, edge -> market.onlineTypes().get(edge.online()).arrivalRate());
        loads = edges.stream()
                .map(edge -> market.offlineTypes().get(edge.offline()))
                .mapToDouble(type -> type.arrivalRate() / type.departureRate())
                .toArray();
        ofOffline = new int[market.offlineTypes().size()][];
        ofOnline = new int[market.onlineTypes().size()][];
        Arrays.setAll(ofOffline, offline -> earning(market.edgesOfOffline(offline)));
        Arrays.setAll(ofOnline, online -> earning(market.edgesOfOnline(online)));
        double cap = MAX_LOAD;
        while (cap > MIN_LOAD && passCost(cap) > MAX_PASS) {
            cap /= 2;
        }
        loadCap = cap;
    }

    private int[] earning(List<Edge> edges) {
        return edges.stream()
                .mapToInt(edge -> market.edgeIndex(edge.offline(), edge.online()))
                .filter(edge -> rewards[edge] > 0 && demands[edge] > 0 && loads[edge] > 0)
                .toArray();
    }

    private double passCost(double cap) {
        double cost = 0;
        for (int[] edges : ofOffline) {
            cost += edges.length == 0 ? 0 : edges.length * Math.min(cap, loads[edges[0]]);
        }
        return cost;
    }

    /** Returns a model of one queue. Where the true one would be too long to afford, its nodes are less patient. */
    BirthDeath queue(int offline) {
        OfflineType type = market.offlineTypes().get(offline);
        double arrivalRate = ofOffline[offline].length == 0 ? 0 : type.arrivalRate();
        return new BirthDeath(arrivalRate, Math.max(type.departureRate(), arrivalRate / loadCap));
    }
}
