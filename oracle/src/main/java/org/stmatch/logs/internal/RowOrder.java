package org.stmatch.logs.internal;

import java.util.function.IntBinaryOperator;

/** Sorts row numbers without boxing them, which ten million rows cannot afford. */
final class RowOrder {
    private RowOrder() {}

    /** A merge sort, which is quick on rows that are nearly in order, as a log's are. */
    static void sort(int[] rows, IntBinaryOperator comparator) {
        sort(rows, new int[rows.length / 2 + 1], 0, rows.length, comparator);
    }

    private static void sort(int[] rows, int[] spare, int from, int to, IntBinaryOperator comparator) {
        if (to - from < 2) {
            return;
        }
        int middle = (from + to) >>> 1;
        sort(rows, spare, from, middle, comparator);
        sort(rows, spare, middle, to, comparator);
        if (comparator.applyAsInt(rows[middle - 1], rows[middle]) <= 0) {
            return;
        }
        System.arraycopy(rows, from, spare, 0, middle - from);
        int left = 0;
        int right = middle;
        for (int at = from; left < middle - from; at++) {
            rows[at] =
                    right == to || comparator.applyAsInt(spare[left], rows[right]) <= 0 ? spare[left++] : rows[right++];
        }
    }
}
