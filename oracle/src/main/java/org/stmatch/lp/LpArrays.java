package org.stmatch.lp;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.stmatch.internal.Require;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;

/**
 * One linear program in flat arrays. Its edges are some of the market's, renumbered so that each online type's are
 * adjacent.
 */
final class LpArrays {
    final Relaxation relaxation;
    final Market market;
    /** Whether the rows x/γ ≤ z apply. */
    final boolean capped;

    final int offlineCount;
    final double[] offlineRate;
    final double[] departureRate;
    /** ρ = λ/μ, the mean queue when no one is matched. */
    final double[] load;
    /** The chance that such a queue is not empty. Setting it to 1 turns the subset rows into Σx ≤ γ. */
    final double[] presence;

    final int onlineCount;
    final double[] onlineRate;

    final int edgeCount;
    final int[] marketEdge;
    final int[] offline;
    final int[] online;
    final double[] reward;
    /** Online type j has the edges from {@code onlineStart[j]} up to {@code onlineStart[j + 1]}. */
    final int[] onlineStart;
    /** The same for offline types, as positions in {@link #byOffline}. */
    final int[] offlineStart;

    final int[] byOffline;
    final int maxDegree;

    private final boolean subsetRows;

    private LpArrays(Relaxation relaxation, Market market, boolean subsetRows, IntPredicate keep) {
        this.relaxation = Objects.requireNonNull(relaxation, "relaxation");
        this.market = market;
        this.subsetRows = subsetRows;
        capped = relaxation == Relaxation.ONLINE;
        offlineCount = market.offlineTypes().size();
        offlineRate = new double[offlineCount];
        departureRate = new double[offlineCount];
        load = new double[offlineCount];
        presence = new double[offlineCount];
        for (int i = 0; i < offlineCount; i++) {
            offlineRate[i] = market.offlineTypes().get(i).arrivalRate();
            departureRate[i] = market.offlineTypes().get(i).departureRate();
            load[i] = offlineRate[i] / departureRate[i];
            presence[i] = subsetRows ? -StrictMath.expm1(-load[i]) : 1;
        }
        onlineCount = market.onlineTypes().size();
        onlineRate = new double[onlineCount];
        Arrays.setAll(onlineRate, j -> market.onlineTypes().get(j).arrivalRate());

        List<Edge> edges = market.edges();
        onlineStart = new int[onlineCount + 1];
        marketEdge = group(edges.size(), e -> keep.test(e) ? edges.get(e).online() : -1, onlineStart);
        edgeCount = marketEdge.length;
        offline = new int[edgeCount];
        online = new int[edgeCount];
        reward = new double[edgeCount];
        for (int e = 0; e < edgeCount; e++) {
            Edge edge = edges.get(marketEdge[e]);
            offline[e] = edge.offline();
            online[e] = edge.online();
            reward[e] = edge.reward();
        }
        offlineStart = new int[offlineCount + 1];
        byOffline = group(edgeCount, e -> offline[e], offlineStart);
        maxDegree = Math.max(largestGroup(onlineStart), largestGroup(offlineStart));
    }

    static LpArrays ofAllEdges(Relaxation relaxation, Market market) {
        return new LpArrays(relaxation, market, true, e -> true);
    }

    /** Leaves out the edges with a reward or an arrival rate of 0, which changes no value. */
    static LpArrays ofEarningEdges(Relaxation relaxation, Market market) {
        return new LpArrays(relaxation, market, true, e -> earns(market, e));
    }

    static LpArrays withoutSubsetRows(Relaxation relaxation, Market market) {
        return new LpArrays(relaxation, market, false, e -> earns(market, e));
    }

    LpArrays restrictedTo(boolean[] marketEdges) {
        return new LpArrays(relaxation, market, subsetRows, e -> marketEdges[e]);
    }

    /** Copies the values of the edges that another program of the same market shares into that program's array. */
    double[] carry(double[] values, LpArrays other, double[] target) {
        int there = 0;
        for (int e = 0; e < edgeCount; e++) {
            int end = other.onlineStart[online[e] + 1];
            there = Math.max(there, other.onlineStart[online[e]]);
            while (there < end && other.marketEdge[there] < marketEdge[e]) {
                there++;
            }
            if (there < end && other.marketEdge[there] == marketEdge[e]) {
                target[there] = values[e];
            }
        }
        return target;
    }

    static boolean earns(Market market, int marketEdge) {
        Edge edge = market.edges().get(marketEdge);
        return edge.reward() > 0
                && market.offlineTypes().get(edge.offline()).arrivalRate() > 0
                && market.onlineTypes().get(edge.online()).arrivalRate() > 0;
    }

    /** Returns the items in order of their groups, without those of group -1, and fills in where each group starts. */
    static int[] group(int items, IntUnaryOperator groupOf, int[] start) {
        int[] groups = new int[items];
        for (int item = 0; item < items; item++) {
            groups[item] = groupOf.applyAsInt(item);
            if (groups[item] >= 0) {
                start[groups[item] + 1]++;
            }
        }
        for (int group = 1; group < start.length; group++) {
            start[group] += start[group - 1];
        }
        int[] next = start.clone();
        int[] ordered = new int[start[start.length - 1]];
        for (int item = 0; item < items; item++) {
            if (groups[item] >= 0) {
                ordered[next[groups[item]]++] = item;
            }
        }
        return ordered;
    }

    private static int largestGroup(int[] start) {
        int largest = 0;
        for (int group = 1; group < start.length; group++) {
            largest = Math.max(largest, start[group] - start[group - 1]);
        }
        return largest;
    }

    int onlineDegree(int j) {
        return onlineStart[j + 1] - onlineStart[j];
    }

    /** Returns f(H + i) from f(H), where i is the edge's offline type, in a form that keeps tiny values accurate. */
    double presenceWith(double present, int edge) {
        return present + (1 - present) * presence[offline[edge]];
    }

    /** Returns the most that an edge could carry if it were the only one. */
    double capacity(int edge) {
        int i = offline[edge];
        double demand = onlineRate[online[edge]];
        double supply = capped ? offlineRate[i] * (demand / (demand + departureRate[i])) : offlineRate[i];
        return Math.min(supply, demand * presence[i]);
    }

    /**
     * Returns a bound on the relative error of a formula that takes a few operations on each of so many positive terms.
     */
    static double roundOff(int terms) {
        return (terms + 4) * 0x1p-51;
    }

    /** Checks a caller's array and returns its entries for this program's edges. */
    double[] fromMarketOrder(String what, double[] values) {
        if (values.length != market.edges().size()) {
            throw new IllegalArgumentException(
                    "\"" + market.name() + "\" has " + market.edges().size() + " edges and needs one " + what
                            + " for each, but " + values.length + " were given");
        }
        double[] own = new double[edgeCount];
        for (int e = 0; e < edgeCount; e++) {
            double value = values[marketEdge[e]];
            boolean valid = value >= 0 && value < Double.POSITIVE_INFINITY;
            own[e] = valid ? value + 0.0 : Require.nonNegative("the " + what + " of " + edgeName(e), value);
        }
        return own;
    }

    double[] toMarketOrder(double[] own, ToDoubleFunction<Edge> leftOut) {
        double[] values = new double[market.edges().size()];
        if (edgeCount < values.length) {
            Arrays.setAll(values, e -> leftOut.applyAsDouble(market.edges().get(e)));
        }
        for (int e = 0; e < edgeCount; e++) {
            values[marketEdge[e]] = own[e];
        }
        return values;
    }

    String offlineName(int i) {
        return '"' + market.offlineTypes().get(i).name() + '"';
    }

    String onlineName(int j) {
        return '"' + market.onlineTypes().get(j).name() + '"';
    }

    String edgeName(int edge) {
        return "the edge from " + offlineName(offline[edge]) + " to " + onlineName(online[edge]);
    }
}
