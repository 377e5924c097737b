package org.stmatch.simulation.internal.hindsight;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stmatch.internal.SortedSearch;
import org.stmatch.simulation.internal.ArrivalTable;

/**
 * A path as the solver numbers it: online arrivals in order of time, and offline nodes in order of departure. A node
 * that meets no online arrival is left out.
 *
 * @param arrivalRows the row in the path of each online arrival
 * @param nodeRows the row in the path of each offline node
 * @param first for each node, the first online arrival that finds it present
 * @param end for each node, the first online arrival that finds it gone
 */
@SuppressWarnings("ArrayRecordComponent")
record PathNodes(int[] arrivalRows, int[] nodeRows, int[] first, int[] end) {
    static PathNodes of(ArrivalTable path, int offlineTypes) {
        int[] arrivalRows = IntStream.range(0, path.size())
                .filter(row -> path.streams()[row] >= offlineTypes)
                .toArray();
        double[] times =
                Arrays.stream(arrivalRows).mapToDouble(row -> path.times()[row]).toArray();
        int[] arrivalsBefore = new int[path.size()];
        long[] endsAndRows = new long[path.size() - times.length];
        int nodes = 0;
        int arrivals = 0;
        for (int row = 0; row < path.size(); row++) {
            arrivalsBefore[row] = arrivals;
            if (path.streams()[row] >= offlineTypes) {
                arrivals++;
            } else {
                long end = SortedSearch.countUpTo(times, arrivals, times.length, path.departures()[row]);
                if (end > arrivals) {
                    endsAndRows[nodes++] = end << Integer.SIZE | row;
                }
            }
        }
        Arrays.sort(endsAndRows, 0, nodes);
        int[] nodeRows = Arrays.stream(endsAndRows, 0, nodes)
                .mapToInt(both -> (int) both)
                .toArray();
        return new PathNodes(
                arrivalRows,
                nodeRows,
                Arrays.stream(nodeRows).map(row -> arrivalsBefore[row]).toArray(),
                Arrays.stream(endsAndRows, 0, nodes)
                        .mapToInt(both -> (int) (both >>> Integer.SIZE))
                        .toArray());
    }
}
