package org.stmatch.lp;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stmatch.internal.Require;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.market.internal.DirectedPool;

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

    /** Whether this is a {@link DirectedPool}, in which a match also uses up a node of the type that came later. */
    final boolean pooled;

    /** Where each online type's edges with a row x/γ ≤ z end. Only {@link #byEnds} has others after them. */
    final int[] cappedEnd;

    /** Set in the result of {@link #byEnds}. */
    final @Nullable LpArrays whole;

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
        pooled = market instanceof DirectedPool;
        maxDegree = (pooled ? 2 : 1) * Math.max(largestGroup(onlineStart), largestGroup(offlineStart));
        cappedEnd = Arrays.copyOfRange(onlineStart, 1, onlineStart.length);
        whole = null;
    }

    private LpArrays(LpArrays pool) {
        whole = pool;
        relaxation = pool.relaxation;
        market = pool.market;
        subsetRows = pool.subsetRows;
        capped = pool.capped;
        pooled = false;
        offlineCount = pool.offlineCount;
        offlineRate = pool.offlineRate;
        departureRate = pool.departureRate;
        load = pool.load;
        presence = pool.presence;
        onlineCount = pool.onlineCount;
        onlineRate = pool.onlineRate;
        maxDegree = pool.maxDegree;
        edgeCount = 2 * pool.edgeCount;
        onlineStart = Arrays.stream(pool.onlineStart).map(start -> 2 * start).toArray();
        cappedEnd = IntStream.range(0, onlineCount)
                .map(j -> onlineStart[j] + pool.onlineDegree(j))
                .toArray();
        marketEdge = new int[edgeCount];
        offline = new int[edgeCount];
        online = new int[edgeCount];
        reward = new double[edgeCount];
        for (int e = 0; e < pool.edgeCount; e++) {
            for (int end : new int[] {pool.firstEnd(e), pool.laterEnd(e)}) {
                marketEdge[end] = pool.marketEdge[e];
                offline[end] = end == pool.firstEnd(e) ? pool.offline[e] : pool.online[e];
                online[end] = pool.online[e];
                reward[end] = pool.reward[e] / 2;
            }
        }
        offlineStart = new int[offlineCount + 1];
        byOffline = group(edgeCount, e -> offline[e], offlineStart);
    }

    /**
     * Returns a pool's program with each edge twice, at half the reward: once at the type that came first, and once at
     * the one that came later. Each type's rows are then its own, as in an ordinary market.
     */
    LpArrays byEnds() {
        return new LpArrays(this);
    }

    /** Returns the place in {@link #byEnds} of an edge's copy at the type that came first. */
    int firstEnd(int edge) {
        return edge + onlineStart[online[edge]];
    }

    int laterEnd(int edge) {
        return edge + onlineStart[online[edge] + 1];
    }

    /** Returns γ of the edge's row x/γ ≤ z, which is infinite if it has no such row. */
    double demand(int edge) {
        return edge < cappedEnd[online[edge]] ? onlineRate[online[edge]] : Double.POSITIVE_INFINITY;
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
        if (whole != null) {
            return whole.capacity(edge - whole.onlineStart[online[edge] + (edge < cappedEnd[online[edge]] ? 0 : 1)]);
        }
        int i = offline[edge];
        double demand = onlineRate[online[edge]];
        double supply = capped ? offlineRate[i] * (demand / (demand + departureRate[i])) : offlineRate[i];
        return Math.min(supply, demand * presence[i]);
    }

    /** Bounds the relative error of a formula that takes a few operations on each of its positive terms. */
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
