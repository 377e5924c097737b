package org.stmatch.simulation.internal.hindsight;

import java.util.Arrays;
import java.util.List;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.market.internal.DirectedPool;
import org.stmatch.simulation.internal.ArrivalTable;

/** Earlier rows of a path with their prices. Later ones, asked about in order, must make up the rest of each reward. */
final class PricedRows {
    private final Market market;
    private final ArrivalTable path;
    private final int firstLaterStream;
    private final MinHeap[] cheapestFirst;

    PricedRows(Market market, ArrivalTable path) {
        this.market = market;
        this.path = path;
        firstLaterStream = DirectedPool.firstLaterStream(market);
        cheapestFirst = new MinHeap[market.offlineTypes().size()];
        Arrays.setAll(cheapestFirst, type -> new MinHeap(2));
    }

    /** Adds a row, if it is one that waits. */
    void add(int row, double price) {
        if (path.streams()[row] < cheapestFirst.length) {
            // Doubles of at least 0 are in the order of their bits.
            cheapestFirst[path.streams()[row]].add(Double.doubleToLongBits(price), row);
        }
    }

    /** Returns the least price, from a floor up, that covers a row's reward with each added row that is present. */
    double leastPriceOf(int row, double floor) {
        int type = path.streams()[row] - firstLaterStream;
        double price = floor;
        for (Edge edge : type < 0 ? List.<Edge>of() : market.edgesOfOnline(type)) {
            if (edge.reward() <= price) {
                break;
            }
            MinHeap rows = cheapestFirst[edge.offline()];
            while (!rows.isEmpty() && path.departures()[rows.top()] < path.times()[row]) {
                rows.removeTop();
            }
            if (!rows.isEmpty()) {
                price = Math.max(price, edge.reward() - Double.longBitsToDouble(rows.topKey()));
            }
        }
        return price;
    }
}
