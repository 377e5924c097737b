package org.stmatch.chains.internal.queuebound;

import java.util.Arrays;
import org.stmatch.internal.Ranking;
import org.stmatch.market.OfflineType;

/** One offline type on its own, offered a margin by each neighbour's arrivals: the best thresholds and their gain. */
public final class QueueControl {
    private static final int MAX_ROUNDS = 40;
    private static final double ROUND_OFF = 0x1p-48;

    final BirthDeath queue;

    private final OfflineType type;
    private final double[] demands;
    private final Ranking order;

    /** For each of the type's edges, the shortest queue at which it is served. */
    private final int[] thresholds;

    private final double[] atLeast;
    private boolean settled;
    private long work;

    QueueControl(EarningEdges edges, int offline) {
        queue = edges.queue(offline);
        type = edges.market.offlineTypes().get(offline);
        demands = Arrays.stream(edges.ofOffline[offline])
                .mapToDouble(edge -> edges.demands[edge])
                .toArray();
        order = new Ranking(demands.length);
        thresholds = new int[demands.length];
        atLeast = new double[queue.longest + 2];
    }

    /** Runs policy iteration, from the worth that the last margins left. */
    void solve(double[] margins) {
        int[] ranked = order.sortBy(margins);
        serveAboveWorth(margins, ranked);
        settled = false;
        for (int round = 0; round < MAX_ROUNDS && !settled; round++) {
            queue.evaluate();
            settled = !serveAboveWorth(margins, ranked);
            work += queue.longest + ranked.length;
        }
    }

    /** Returns how many lengths and edges have been visited so far. */
    long work() {
        return work;
    }

    /** Serves every margin that beats the last node's worth, and returns whether that moved a threshold. */
    private boolean serveAboveWorth(double[] margins, int[] ranked) {
        boolean moved = false;
        int rank = 0;
        double matchRate = 0;
        double rewardRate = 0;
        for (int length = 1; length <= queue.longest; length++) {
            for (; rank < ranked.length && margins[ranked[rank]] > queue.worth[length]; rank++) {
                int edge = ranked[rank];
                moved |= thresholds[edge] != length;
                thresholds[edge] = length;
                matchRate += demands[edge];
                rewardRate += demands[edge] * margins[edge];
            }
            queue.matchRates[length] = matchRate;
            queue.rewardRates[length] = rewardRate;
        }
        for (; rank < ranked.length; rank++) {
            moved |= thresholds[ranked[rank]] <= queue.longest;
            thresholds[ranked[rank]] = queue.longest + 1;
        }
        return moved;
    }

    /** Writes the share of each neighbour's arrivals that the rule serves, x/γ. */
    void shares(double[] shares) {
        if (!settled) {
            queue.evaluate();
        }
        for (int length = queue.longest; length > 0; length--) {
            atLeast[length] = atLeast[length + 1] + queue.masses[length];
        }
        Arrays.setAll(shares, edge -> atLeast[thresholds[edge]]);
    }

    /**
     * Returns a gain that no rule beats on the true, unbounded queue. For any Δ ≥ 0, the largest value over q of
     * λΔ(q + 1) - μqΔ(q) + Σ γ(margin - Δ(q))⁺ is one. With Δ held constant from some length on, that expression only
     * falls from there, so every length at which to cut gives a bound, and the least is taken.
     */
    double upperBound() {
        double[] worth = queue.worth;
        double before = type.arrivalRate() * worth[1];
        double bound = Double.POSITIVE_INFINITY;
        for (int length = 1; length <= queue.longest; length++) {
            double leaving = (length * type.departureRate() + queue.matchRates[length]) * worth[length];
            double rest = queue.rewardRates[length] * (1 + ROUND_OFF) - leaving * (1 - ROUND_OFF);
            bound = Math.min(bound, Math.max(before, type.arrivalRate() * worth[length] + rest));
            before = Math.max(before, type.arrivalRate() * worth[Math.min(length + 1, queue.longest)] + rest);
        }
        return bound;
    }
}
