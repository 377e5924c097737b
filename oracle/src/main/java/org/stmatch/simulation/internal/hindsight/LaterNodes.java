package org.stmatch.simulation.internal.hindsight;

import java.util.Arrays;
import org.stmatch.internal.SortedSearch;

/** The nodes of one type in order of arrival. Those that come while someone waits are a range of them. */
final class LaterNodes {
    private final int[] nodes;
    private final int[] rows;
    private int lastPlace;

    LaterNodes(int[] ofType, PathNodes path) {
        long[] rowsAndNodes = Arrays.stream(ofType)
                .mapToLong(node -> (long) path.nodeRows()[node] << Integer.SIZE | node)
                .sorted()
                .toArray();
        nodes = Arrays.stream(rowsAndNodes).mapToInt(both -> (int) both).toArray();
        rows = Arrays.stream(rowsAndNodes)
                .mapToInt(both -> (int) (both >>> Integer.SIZE))
                .toArray();
    }

    /** Returns the place of the first node that comes after a row of the path. */
    int placeAfter(int row) {
        int found = SortedSearch.near(rows, lastPlace, row);
        lastPlace = found >= 0 ? found + 1 : -found - 1;
        return lastPlace;
    }

    int node(int place) {
        return nodes[place];
    }
}
