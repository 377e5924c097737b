package org.stmatch.simulation.internal.hindsight;

import java.util.Arrays;
import java.util.BitSet;
import org.stmatch.Bracket;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.simulation.internal.ArrivalTable;

/**
 * A matching on a path, and the bracket that it proves for the best one. Its reward is the lower end. For the upper
 * end, any prices of at least 0 on the offline nodes will do: each online arrival is priced at the most that it could
 * gain by buying a node that is present, and all prices are summed.
 *
 * @param partners for each row of the path, the row of the node that it took, or -1
 * @param prices of every row, online arrivals too
 */
@SuppressWarnings("ArrayRecordComponent")
public record ProvedMatching(Bracket reward, int[] partners, double[] prices) {
    /** Works the bracket out, and throws {@link IllegalStateException} if a match or a price is not allowed. */
    public static ProvedMatching check(Market market, ArrivalTable path, int[] partners, double[] offlinePrices) {
        double lower = rewardOf(market, path, partners);
        double[] prices = withOnlinePrices(market, path, offlinePrices);
        double upper = Arrays.stream(prices).reduce(0, Double::sum);
        // The two sums have their own round-off.
        return new ProvedMatching(new Bracket(lower, Math.max(lower, upper)), partners, prices);
    }

    /** Returns the edge along which an online row was matched, or -1. */
    int edgeOf(int row, Market market, ArrivalTable path) {
        return partners[row] < 0 ? -1 : edgeBetween(partners[row], row, market, path);
    }

    private static int edgeBetween(int node, int arrival, Market market, ArrivalTable path) {
        return market.edgeIndex(
                path.streams()[node],
                path.streams()[arrival] - market.offlineTypes().size());
    }

    private static double rewardOf(Market market, ArrivalTable path, int[] partners) {
        BitSet taken = new BitSet();
        double reward = 0;
        for (int row = 0; row < path.size(); row++) {
            int node = partners[row];
            if (node >= 0) {
                int edge = edgeBetween(node, row, market, path);
                double time = path.times()[row];
                if (edge < 0 || taken.get(node) || time < path.times()[node] || time > path.departures()[node]) {
                    throw fault("rows " + node + " and " + row + " cannot be matched", market);
                }
                taken.set(node);
                reward += market.edges().get(edge).reward();
            }
        }
        return reward;
    }

    private static double[] withOnlinePrices(Market market, ArrivalTable path, double[] offlinePrices) {
        int offlineTypes = market.offlineTypes().size();
        double[] prices = offlinePrices.clone();
        MinHeap[] cheapestFirst = new MinHeap[offlineTypes];
        Arrays.setAll(cheapestFirst, type -> new MinHeap(2));
        for (int row = 0; row < path.size(); row++) {
            int stream = path.streams()[row];
            if (stream < offlineTypes) {
                if (!(prices[row] >= 0)) {
                    throw fault("row " + row + " has the price " + prices[row], market);
                }
                // Doubles of at least 0 are in the order of their bits.
                cheapestFirst[stream].add(Double.doubleToLongBits(prices[row]), row);
                continue;
            }
            prices[row] = 0;
            for (Edge edge : market.edgesOfOnline(stream - offlineTypes)) {
                if (edge.reward() <= prices[row]) {
                    break;
                }
                MinHeap nodes = cheapestFirst[edge.offline()];
                while (!nodes.isEmpty() && path.departures()[nodes.top()] < path.times()[row]) {
                    nodes.removeTop();
                }
                if (!nodes.isEmpty()) {
                    prices[row] = Math.max(prices[row], edge.reward() - prices[nodes.top()]);
                }
            }
        }
        return prices;
    }

    private static IllegalStateException fault(String what, Market market) {
        return new IllegalStateException("the best matching on " + market.name() + " failed its check: " + what
                + "; this is a fault in stmatch, so please report it with the fixture");
    }
}
