package org.stmatch.internal;

/** Binary search that, unlike the JDK's, says where a run of equal values ends. */
public final class SortedSearch {
    private SortedSearch() {}

    /** Returns how many of the sorted values are at most the limit. */
    public static int countUpTo(double[] sorted, double limit) {
        return countUpTo(sorted, 0, sorted.length, limit);
    }

    /** Returns the same, when it is known to lie between two counts. */
    public static int countUpTo(double[] sorted, int least, int most, double limit) {
        int low = least;
        int high = most;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] <= limit) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
