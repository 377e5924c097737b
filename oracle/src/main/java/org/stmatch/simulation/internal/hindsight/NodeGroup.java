package org.stmatch.simulation.internal.hindsight;

import java.util.function.IntUnaryOperator;

/** Many nodes of one type that a stretch of arrivals can all take. A search sees them cheapest first. */
final class NodeGroup {
    static final long UNREACHED = Long.MAX_VALUE;

    /** The distance at which the search would reach a member of price 0. */
    long distance = UNREACHED;

    /** The online arrival that reaches the group at that distance, and its reward for a member. */
    int arrival;

    long reward;

    private final MinHeap heap;
    private final long[] ranks;
    private final int[] taken;
    private int takenCount;

    /** Takes the solver's array of ranks, which order the nodes by price. */
    NodeGroup(int size, IntUnaryOperator members, long[] ranks) {
        this.ranks = ranks;
        heap = new MinHeap(size);
        taken = new int[size];
        for (int index = 0; index < size; index++) {
            int node = members.applyAsInt(index);
            heap.add(ranks[node], node);
        }
    }

    /** Returns the cheapest member that the search has not taken, or -1. */
    int cheapest() {
        // Prices only rise, so it is enough to bring a rank up to date when it comes to the top.
        while (!heap.isEmpty() && heap.topKey() != ranks[heap.top()]) {
            heap.replaceTop(ranks[heap.top()], heap.top());
        }
        return heap.isEmpty() ? -1 : heap.top();
    }

    void takeCheapest() {
        taken[takenCount++] = heap.top();
        heap.removeTop();
    }

    void endSearch() {
        while (takenCount > 0) {
            int node = taken[--takenCount];
            heap.add(ranks[node], node);
        }
        distance = UNREACHED;
    }
}
