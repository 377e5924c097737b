package org.stmatch.internal;

/** A reusable list of integers that sorts by a key, largest first, keeps ties in order, and never boxes. */
public final class Ranking {
    private static final int INSERTION_LIMIT = 24;

    private final int[] items;
    private final double[] keys;
    private final int[] spareItems;
    private final double[] spareKeys;
    private int size;

    public Ranking(int capacity) {
        items = new int[capacity];
        keys = new double[capacity];
        spareItems = new int[capacity / 2 + 1];
        spareKeys = new double[capacity / 2 + 1];
    }

    public void clear() {
        size = 0;
    }

    public void add(int item, double key) {
        items[size] = item;
        keys[size++] = key;
    }

    public int size() {
        return size;
    }

    public int item(int rank) {
        return items[rank];
    }

    public double key(int rank) {
        return keys[rank];
    }

    /** Takes linear time on a list that is in order already. */
    public void sort() {
        sort(0, size);
    }

    /** Ranks all indexes up to the capacity, starting from their last order. The next call reuses the array. */
    public int[] sortBy(double[] keyOfIndex) {
        for (int rank = 0; rank < items.length; rank++) {
            items[rank] = rank < size ? items[rank] : rank;
            keys[rank] = keyOfIndex[items[rank]];
        }
        size = items.length;
        sort();
        return items;
    }

    private void sort(int from, int to) {
        if (to - from <= INSERTION_LIMIT) {
            insertionSort(from, to);
            return;
        }
        int middle = (from + to) >>> 1;
        sort(from, middle);
        sort(middle, to);
        if (keys[middle - 1] < keys[middle]) {
            merge(from, middle, to);
        }
    }

    private void insertionSort(int from, int to) {
        for (int next = from + 1; next < to; next++) {
            int item = items[next];
            double key = keys[next];
            int place = next;
            for (; place > from && keys[place - 1] < key; place--) {
                items[place] = items[place - 1];
                keys[place] = keys[place - 1];
            }
            items[place] = item;
            keys[place] = key;
        }
    }

    private void merge(int from, int middle, int to) {
        int count = middle - from;
        System.arraycopy(items, from, spareItems, 0, count);
        System.arraycopy(keys, from, spareKeys, 0, count);
        int left = 0;
        int right = middle;
        for (int place = from; left < count; place++) {
            if (right < to && keys[right] > spareKeys[left]) {
                items[place] = items[right];
                keys[place] = keys[right++];
            } else {
                items[place] = spareItems[left];
                keys[place] = spareKeys[left++];
            }
        }
    }
}
