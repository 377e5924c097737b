package org.stmatch.simulation.internal.hindsight;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.stmatch.internal.SortedSearch;

/**
 * A segment tree that says which nodes of one offline type an online arrival finds present. They come as a few sets,
 * each shared by many arrivals, so a long queue is never listed once for each of them.
 */
final class PresenceTree {
    /** The online arrivals at which someone has come or gone. The stretches between them are the leaves. */
    private final int[] changes;

    private final int leaves;
    private final int[] starts;
    private final int[] members;
    private int height;
    private int lastLeaf;

    /** Takes the type's nodes in order. */
    PresenceTree(int[] nodes, PathNodes path) {
        int[] ends = new int[2 * nodes.length];
        Arrays.setAll(ends, index -> (index % 2 == 0 ? path.first() : path.end())[nodes[index / 2]]);
        Arrays.sort(ends);
        changes = IntStream.range(0, ends.length)
                .filter(index -> index == 0 || ends[index] != ends[index - 1])
                .map(index -> ends[index])
                .toArray();
        leaves = Math.max(0, changes.length - 1);
        starts = new int[2 * leaves + 1];
        for (int node : nodes) {
            forEachSetOf(node, path, set -> starts[set]++);
        }
        for (int set = 1; set < starts.length; set++) {
            starts[set] = Math.addExact(starts[set], starts[set - 1]);
        }
        members = new int[starts[2 * leaves]];
        for (int index = nodes.length - 1; index >= 0; index--) {
            int node = nodes[index];
            forEachSetOf(node, path, set -> members[--starts[set]] = node);
        }
    }

    /**
     * Returns the lowest set that an arrival finds, or 0 if none. The next is half of that, for {@link #height} sets.
     */
    int lowestSet(int arrival) {
        int found = SortedSearch.near(changes, lastLeaf, arrival);
        int leaf = found >= 0 ? found : -found - 2;
        lastLeaf = Math.max(0, leaf);
        return leaf >= 0 && leaf < leaves ? leaves + leaf : 0;
    }

    int height() {
        return height;
    }

    int size(int set) {
        return starts[set + 1] - starts[set];
    }

    int member(int set, int index) {
        return members[starts[set] + index];
    }

    private void forEachSetOf(int node, PathNodes path, IntConsumer action) {
        int low = leaves + Arrays.binarySearch(changes, path.first()[node]);
        int high = leaves + Arrays.binarySearch(changes, path.end()[node]);
        for (int level = 1; low < high; level++) {
            if (low % 2 == 1) {
                action.accept(low++);
            }
            if (high % 2 == 1) {
                action.accept(--high);
            }
            low /= 2;
            high /= 2;
            height = Math.max(height, level);
        }
    }
}
