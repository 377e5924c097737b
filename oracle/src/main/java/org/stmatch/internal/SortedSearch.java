package org.stmatch.internal;

import java.util.Arrays;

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

    /** Searches as {@link Arrays#binarySearch(int[], int)} does, but widens from a guess and so stays in the cache. */
    public static int near(int[] sorted, int guess, int key) {
        int low = Math.max(0, Math.min(guess, sorted.length - 1));
        int high = Math.min(low + 2, sorted.length);
        for (int step = 2; low > 0 && sorted[low] > key; step *= 2) {
            low = Math.max(0, low - step);
        }
        for (int step = 2; high < sorted.length && sorted[high] <= key; step *= 2) {
            high = Math.min(sorted.length, high + step);
        }
        return Arrays.binarySearch(sorted, low, high, key);
    }
}
