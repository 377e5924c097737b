package org.stmatch.simulation.internal.hindsight;

/** Many nodes of one type that are all present for a stretch of arrivals. A search sees them cheapest first. */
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
    NodeGroup(PresenceTree tree, int set, long[] ranks) {
        this.ranks = ranks;
        heap = new MinHeap(tree.size(set));
        taken = new int[tree.size(set)];
        for (int index = 0; index < tree.size(set); index++) {
            heap.add(ranks[tree.member(set, index)], tree.member(set, index));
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
