package org.stmatch.chains.internal.queuebound;

import java.util.Arrays;
import java.util.List;
import org.stmatch.internal.Ranking;
import org.stmatch.market.Edge;

/**
 * The bids for one online type, if the queues were independent. A queue of length q bids r - Δ(q), and the highest bid
 * above 0 wins. Two sweeps over the sorted bids tell every queue, for each of its lengths, how often it would win and
 * by how much, which is all that it needs to know about its rivals.
 */
public final class CompetingBids {
    /** The floor under a queue's chance of bidding less, by which the sweeps divide. */
    private static final double LEAST_CHANCE = 1e-9;

    private final double demand;
    private final List<Edge> edges;

    /** By bid: which of the edges makes it, and at what length. */
    private final int[] bidder;

    private final int[] length;
    private final Ranking order;

    CompetingBids(EarningEdges earning, int online, BirthDeath[] queues) {
        demand = earning.market.onlineTypes().get(online).arrivalRate();
        edges = Arrays.stream(earning.ofOnline[online])
                .mapToObj(earning.market.edges()::get)
                .toList();
        int bids =
                edges.stream().mapToInt(edge -> queues[edge.offline()].longest).sum();
        bidder = new int[bids];
        length = new int[bids];
        for (int k = 0, bid = 0; k < edges.size(); k++) {
            for (int waiting = queues[edges.get(k).offline()].longest; waiting > 0; waiting--) {
                bidder[bid] = k;
                length[bid++] = waiting;
            }
        }
        order = new Ranking(bids);
    }

    int bids() {
        return bidder.length;
    }

    /** Adds to each queue's rates its wins from this type, and their reward net of the best rival's bid. */
    void addRates(double[][] worth, double[][] masses, BirthDeath[] queues) {
        double[] bids = new double[bidder.length];
        for (int bid = 0; bid < bids.length; bid++) {
            Edge edge = edges.get(bidder[bid]);
            bids[bid] = Math.max(0, edge.reward() - worth[edge.offline()][length[bid]]);
        }
        int[] ranked = order.sortBy(bids);

        // Downward: the chance that all rivals bid less, and that the bidder itself does.
        double[] wins = new double[bids.length];
        double[] ownLower = new double[bids.length];
        double[] lower = new double[edges.size()];
        Arrays.fill(lower, 1);
        double allLower = 1;
        int count = 0;
        for (; count < ranked.length && bids[ranked[count]] > 0; count++) {
            int k = bidder[ranked[count]];
            wins[count] = allLower / lower[k];
            lower[k] = Math.max(LEAST_CHANCE, lower[k] - masses[edges.get(k).offline()][length[ranked[count]]]);
            ownLower[count] = lower[k];
            allLower = wins[count] * lower[k];
        }

        // Upward: a bid's mean lead is the integral, up to it, of the chance that all rivals bid less.
        double[] lead = new double[edges.size()];
        double[] integralAtOwnBid = new double[edges.size()];
        double integral = 0;
        double level = 0;
        for (int rank = count - 1; rank >= 0; rank--) {
            int bid = ranked[rank];
            int k = bidder[bid];
            integral += wins[rank] * ownLower[rank] * (bids[bid] - level);
            level = bids[bid];
            lead[k] += (integral - integralAtOwnBid[k]) / ownLower[rank];
            integralAtOwnBid[k] = integral;
            int offline = edges.get(k).offline();
            queues[offline].matchRates[length[bid]] += demand * wins[rank];
            queues[offline].rewardRates[length[bid]] += demand * (lead[k] + wins[rank] * worth[offline][length[bid]]);
        }
    }
}
