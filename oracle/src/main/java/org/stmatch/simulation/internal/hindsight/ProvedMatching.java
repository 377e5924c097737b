package org.stmatch.simulation.internal.hindsight;

import java.util.Arrays;
import java.util.BitSet;
import org.stmatch.Bracket;
import org.stmatch.market.Market;
import org.stmatch.market.internal.DirectedPool;
import org.stmatch.simulation.internal.ArrivalTable;

/**
 * A matching on a path, and the bracket that it proves for the best one. Its reward is the lower end. For the upper
 * end, any prices of at least 0 will do: each row's price is raised to the most that it could gain by buying an earlier
 * row that is present, and all prices are summed.
 *
 * @param partners for the later row of each pair the earlier, and -1 for the others
 * @param prices of every row, as they were raised
 */
@SuppressWarnings("ArrayRecordComponent")
public record ProvedMatching(Bracket reward, int[] partners, double[] prices) {
    /** Works the bracket out, and throws {@link IllegalStateException} if a match or a price is not allowed. */
    public static ProvedMatching check(Market market, ArrivalTable path, int[] partners, double[] givenPrices) {
        double lower = rewardOf(market, path, partners);
        double[] prices = raised(market, path, givenPrices);
        double upper = Arrays.stream(prices).reduce(0, Double::sum);
        // The two sums have their own round-off.
        return new ProvedMatching(new Bracket(lower, Math.max(lower, upper)), partners, prices);
    }

    /** Returns the edge along which a row was matched with an earlier one, or -1. */
    int edgeOf(int row, Market market, ArrivalTable path) {
        return partners[row] < 0 ? -1 : edgeBetween(partners[row], row, market, path);
    }

    private static int edgeBetween(int node, int arrival, Market market, ArrivalTable path) {
        return market.edgeIndex(path.streams()[node], path.streams()[arrival] - DirectedPool.firstLaterStream(market));
    }

    /** Returns the reward of a matching, or throws if it is not allowed. */
    static double rewardOf(Market market, ArrivalTable path, int[] partners) {
        BitSet taken = new BitSet();
        double reward = 0;
        for (int row = 0; row < path.size(); row++) {
            int node = partners[row];
            if (node >= 0) {
                int edge = edgeBetween(node, row, market, path);
                if (edge < 0 || node >= row || taken.get(node) || path.times()[row] > path.departures()[node]) {
                    throw fault("rows " + node + " and " + row + " cannot be matched", market);
                }
                taken.set(node);
                taken.set(row);
                reward += market.edges().get(edge).reward();
            }
        }
        return reward;
    }

    private static double[] raised(Market market, ArrivalTable path, double[] givenPrices) {
        double[] prices = givenPrices.clone();
        PricedRows earlier = new PricedRows(market, path);
        for (int row = 0; row < path.size(); row++) {
            if (!(prices[row] >= 0)) {
                throw fault("row " + row + " has the price " + prices[row], market);
            }
            prices[row] = earlier.leastPriceOf(row, prices[row]);
            earlier.add(row, prices[row]);
        }
        return prices;
    }

    private static IllegalStateException fault(String what, Market market) {
        return new IllegalStateException("the best matching on " + market.name() + " failed its check: " + what
                + "; this is a fault in stmatch, so please report it with the fixture");
    }
}
