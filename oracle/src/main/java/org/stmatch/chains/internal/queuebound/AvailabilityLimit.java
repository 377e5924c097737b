package org.stmatch.chains.internal.queuebound;

import java.util.Arrays;
import org.stmatch.internal.Ranking;

/** What limits one online type: its share from any set of neighbours is at most the chance that one is present. */
final class AvailabilityLimit {
    private final int[] edges;
    private final double[] loads;
    private final double[] present;
    private final double[] absent;
    private final double[] keys;
    private final Ranking order;
    private final double[] poolExcess;
    private final double[] poolLoad;
    private final int[] poolEnd;

    AvailabilityLimit(EarningEdges earning, int online) {
        edges = earning.ofOnline[online];
        loads = Arrays.stream(edges).mapToDouble(edge -> earning.loads[edge]).toArray();
        present = Arrays.stream(loads).map(load -> -StrictMath.expm1(-load)).toArray();
        absent = Arrays.stream(loads).map(load -> StrictMath.exp(-load)).toArray();
        keys = new double[edges.length];
        order = new Ranking(edges.length);
        poolExcess = new double[edges.length];
        poolLoad = new double[edges.length];
        poolEnd = new int[edges.length];
    }

    /** Returns L: the mean of the highest price among the neighbours that are present. */
    double highestPrice(double[] prices) {
        Arrays.setAll(keys, k -> prices[edges[k]]);
        double mean = 0;
        double noneBetter = 1;
        for (int k : order.sortBy(keys)) {
            mean += keys[k] * noneBetter * present[k];
            noneBetter *= absent[k];
        }
        return mean;
    }

    /**
     * Finds the nearest shares within the limits, in the norm Σ share²/ρ, by pooling adjacent violators. For each of
     * this type's edges it writes the cut: the share that is taken off, over ρ.
     */
    void findCuts(double[] shares, double[] cuts) {
        Arrays.setAll(keys, k -> shares[edges[k]] / loads[k]);
        int[] ranked = order.sortBy(keys);
        int pools = 0;
        double noneBetter = 1;
        for (int rank = 0; rank < ranked.length; rank++) {
            int k = ranked[rank];
            double excess = shares[edges[k]] - noneBetter * present[k];
            double load = loads[k];
            noneBetter *= absent[k];
            while (pools > 0 && poolExcess[pools - 1] / poolLoad[pools - 1] < excess / load) {
                excess += poolExcess[--pools];
                load += poolLoad[pools];
            }
            poolExcess[pools] = excess;
            poolLoad[pools] = load;
            poolEnd[pools++] = rank;
        }
        for (int rank = 0, pool = 0; rank < ranked.length; rank++) {
            pool += rank > poolEnd[pool] ? 1 : 0;
            cuts[edges[ranked[rank]]] = Math.max(0, poolExcess[pool] / poolLoad[pool]);
        }
    }
}
