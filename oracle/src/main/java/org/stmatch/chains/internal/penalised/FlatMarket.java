package org.stmatch.chains.internal.penalised;

import java.util.List;
import java.util.stream.IntStream;
import org.stmatch.internal.ArrayMath;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;
import org.stmatch.market.OnlineType;

/** A market in flat arrays, with its edges grouped by online type. */
public final class FlatMarket {
    /** The fixed cost of visiting a queue, in visits to one of its lengths. */
    private static final int OVERHEAD = 4;

    final int queues;
    final int onlineTypes;
    final double[] arrivalRates;
    final double[] departureRates;
    final double[] demands;

    /** Online type j has the edges from {@code start[j]} up to {@code start[j + 1]}. */
    final int[] start;

    final int[] queueOf;
    final int[] onlineOf;
    final double[] rewards;

    /** The mean rate of all events when no one is matched: arrivals of both sides, and departures. */
    final double eventRate;

    public FlatMarket(Market market) {
        queues = market.offlineTypes().size();
        onlineTypes = market.onlineTypes().size();
        arrivalRates = ArrayMath.map(market.offlineTypes(), OfflineType::arrivalRate);
        departureRates = ArrayMath.map(market.offlineTypes(), OfflineType::departureRate);
        demands = ArrayMath.map(market.onlineTypes(), OnlineType::arrivalRate);
        List<Edge> edges = IntStream.range(0, onlineTypes)
                .boxed()
                .flatMap(online -> market.edgesOfOnline(online).stream())
                .toList();
        queueOf = edges.stream().mapToInt(Edge::offline).toArray();
        onlineOf = edges.stream().mapToInt(Edge::online).toArray();
        rewards = ArrayMath.map(edges, Edge::reward);
        start = new int[onlineTypes + 1];
        for (int online = 0; online < onlineTypes; online++) {
            start[online + 1] = start[online] + market.edgesOfOnline(online).size();
        }
        eventRate = 2 * ArrayMath.sum(arrivalRates) + ArrayMath.sum(demands);
    }

    int edges() {
        return rewards.length;
    }

    double load(int queue) {
        return arrivalRates[queue] / departureRates[queue];
    }

    double meanPresent() {
        return IntStream.range(0, queues).mapToDouble(this::load).reduce(0, Double::sum);
    }

    /** Returns what one sweep costs for one event, on average, in queue lengths visited. */
    double costPerEvent() {
        double cost = 0;
        for (int queue = 0; queue < queues; queue++) {
            cost += arrivalRates[queue] * (2 * OVERHEAD + load(queue));
        }
        for (int edge = 0; edge < edges(); edge++) {
            double load = load(queueOf[edge]);
            cost += demands[onlineOf[edge]] * (1 + 2 * (load + OVERHEAD * Math.min(1, load)));
        }
        return cost / eventRate;
    }
}
