package org.stmatch.reference;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;

/** The edges of each online type, best reward first, in flat arrays for the dispatchers' inner loops. */
final class Neighbours {
    /** Online type j has the entries from {@code start[j]} up to {@code start[j + 1]}. */
    final int[] start;

    /** For each entry, its offline type. */
    final int[] offline;

    private final int[] edges;

    Neighbours(Market market) {
        this(market, edge -> true);
    }

    /** Keeps the edges whose index in the market passes the test. */
    Neighbours(Market market, IntPredicate kept) {
        start = new int[market.onlineTypes().size() + 1];
        IntStream.Builder found = IntStream.builder();
        for (int online = 0; online < start.length - 1; online++) {
            start[online + 1] = start[online];
            for (Edge edge : market.edgesOfOnline(online)) {
                int index = market.edgeIndex(edge.offline(), online);
                if (kept.test(index)) {
                    found.add(index);
                    start[online + 1]++;
                }
            }
        }
        edges = found.build().toArray();
        offline = Arrays.stream(edges)
                .map(edge -> market.edges().get(edge).offline())
                .toArray();
    }

    /** Returns a figure for each entry, given the figure for each of the market's edges. */
    double[] gather(IntToDoubleFunction ofEdge) {
        return Arrays.stream(edges).mapToDouble(ofEdge).toArray();
    }
}
