package org.stmatch.simulation.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.stmatch.internal.ArrayMath;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.simulation.internal.scenario.Scenario;

/**
 * The rare online types whose luck moves the gain most. A run notes what each of their arrivals finds waiting. Poisson
 * arrivals see time averages, so that sum less its rate times the same over time has mean 0 under any policy: a
 * control variate that knows whether a rare, rich arrival came at a good moment.
 */
public final class RareArrivalControls {
    private static final int MOST_TYPES = 4;
    private static final int MOST_EDGES = 12;
    private static final double LEAST_NOISE_SHARE = 0.05;
    private static final double LARGEST_ARRIVAL_SHARE = 0.2;

    private final double[] rates;
    private final int[] types;
    private final int[] indexOfType;
    private final Edge[][] edges;

    RareArrivalControls(Scenario scenario) {
        Market market = scenario.rates();
        rates = scenario.onlineRates();
        double scale = RewardCeilings.ofMarket(market);
        double mostRate = LARGEST_ARRIVAL_SHARE * scenario.totalRate();
        double[] noise = ArrayMath.tabulate(market.onlineTypes().size(), type -> {
            double ceiling = RewardCeilings.ofOnline(market, type);
            double share = ceiling / scale;
            return ceiling > 0 && rates[type] > 0 ? share * share / rates[type] : 0;
        });
        double least = LEAST_NOISE_SHARE * Arrays.stream(noise).reduce(0, Double::sum);
        List<Integer> chosen = IntStream.range(0, noise.length)
                .filter(type -> noise[type] > least && rates[type] <= mostRate)
                .boxed()
                .sorted(Comparator.comparingDouble(type -> -noise[type]))
                .limit(scenario.arrivals().followRates() ? MOST_TYPES : 0)
                .toList();
        types = chosen.stream().mapToInt(Integer::intValue).toArray();
        indexOfType = IntStream.range(0, noise.length).map(chosen::indexOf).toArray();
        edges = chosen.stream()
                .map(type ->
                        market.edgesOfOnline(type).stream().limit(MOST_EDGES).toArray(Edge[]::new))
                .toArray(Edge[][]::new);
    }

    public int count() {
        return types.length;
    }

    public int type(int control) {
        return types[control];
    }

    /** Returns the index of an online type's control, or -1. */
    int of(int online) {
        return indexOfType[online];
    }

    /** Returns the rewards of the edges on which someone is waiting now. */
    double rewardWaiting(int control, WaitingRoom room) {
        double sum = 0;
        for (Edge edge : edges[control]) {
            sum += edge.reward() * Math.min(1, room.size(edge.offline()));
        }
        return sum;
    }

    /** Returns what the type's arrivals could expect to have found waiting, given how long each queue was occupied. */
    double expected(int control, WaitingRoom room) {
        double sum = 0;
        for (Edge edge : edges[control]) {
            sum += edge.reward() * (rates[types[control]] * room.occupiedTime(edge.offline()));
        }
        return sum;
    }
}
