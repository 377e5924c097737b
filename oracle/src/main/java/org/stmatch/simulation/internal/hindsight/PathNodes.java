package org.stmatch.simulation.internal.hindsight;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.stmatch.internal.SortedSearch;
import org.stmatch.simulation.internal.ArrivalTable;

/**
 * A path as the solver numbers it: <i>arrivals</i>, which choose, in order of time, and the <i>nodes</i> that they
 * choose among in order of departure. Unless everyone waits, these are the online and the offline rows, and a node that
 * meets no arrival is left out. Where everyone waits, a row may be both.
 *
 * @param arrivalRows the row in the path of each arrival
 * @param nodeRows the row in the path of each node
 * @param first for each node, the first arrival that finds it present
 * @param end for each node, the first arrival that finds it gone
 * @param arrivalsWait whether an arrival may also take a node that comes later
 */
@SuppressWarnings("ArrayRecordComponent")
record PathNodes(int[] arrivalRows, int[] nodeRows, int[] first, int[] end, boolean arrivalsWait) {
    static PathNodes of(ArrivalTable path, int offlineTypes) {
        IntPredicate online = row -> path.streams()[row] >= offlineTypes;
        return of(path, online, online.negate(), false);
    }

    static PathNodes of(ArrivalTable path, IntPredicate isArrival, IntPredicate isNode, boolean arrivalsWait) {
        int[] arrivalRows = IntStream.range(0, path.size()).filter(isArrival).toArray();
        double[] times =
                Arrays.stream(arrivalRows).mapToDouble(row -> path.times()[row]).toArray();
        int[] arrivalsBefore = new int[path.size()];
        long[] endsAndRows = new long[path.size()];
        int nodes = 0;
        int arrivals = 0;
        for (int row = 0; row < path.size(); row++) {
            arrivals += isArrival.test(row) ? 1 : 0;
            arrivalsBefore[row] = arrivals;
            if (isNode.test(row)) {
                long end = SortedSearch.countUpTo(times, arrivals, times.length, path.departures()[row]);
                if (end > arrivals || arrivalsWait) {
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
                        .toArray(),
                arrivalsWait);
    }
}
