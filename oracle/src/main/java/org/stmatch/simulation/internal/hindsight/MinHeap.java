package org.stmatch.simulation.internal.hindsight;

import java.util.Arrays;

/** A binary heap of whole numbers by a key, and among equal keys by the number itself. It does no boxing. */
final class MinHeap {
    private long[] keys;
    private int[] items;
    private int size;

    MinHeap(int capacity) {
        keys = new long[capacity];
        items = new int[capacity];
    }

    boolean isEmpty() {
        return size == 0;
    }

    long topKey() {
        return keys[0];
    }

    int top() {
        return items[0];
    }

    void clear() {
        size = 0;
    }

    void add(long key, int item) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            items = Arrays.copyOf(items, 2 * size);
        }
        int at = size++;
        while (at > 0 && !isBefore((at - 1) / 2, key, item)) {
            put(at, keys[(at - 1) / 2], items[(at - 1) / 2]);
            at = (at - 1) / 2;
        }
        put(at, key, item);
    }

    void removeTop() {
        size--;
        replaceTop(keys[size], items[size]);
    }

    void replaceTop(long key, int item) {
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
            if (child + 1 < size && isBefore(child + 1, keys[child], items[child])) {
                child++;
            }
            if (!isBefore(child, key, item)) {
                break;
            }
            put(at, keys[child], items[child]);
            at = child;
        }
        put(at, key, item);
    }

    private boolean isBefore(int at, long key, int item) {
        return keys[at] < key || (keys[at] == key && items[at] <= item);
    }

    private void put(int at, long key, int item) {
        keys[at] = key;
        items[at] = item;
    }
}
