package org.stmatch.market;

/** Finds an edge from its two ends in constant time and without boxing, for the simulator's inner loop. */
final class EdgeTable {
    private static final int STRIDE = 3;
    private static final int ROOMY_SLOTS = 1 << 16;

    /** Open addressing; each slot holds the offline index, the online index and the edge's index plus one. */
    private final int[] slots;

    private final int mask;

    EdgeTable(int edges) {
        // A table that is cheap anyway is kept nearly empty, since a second probe costs a mispredicted branch.
        int capacity = Integer.highestOneBit(Math.max(Math.min(ROOMY_SLOTS, 8 * (edges + 1)), edges + edges / 2)) * 2;
        slots = new int[Math.multiplyExact(STRIDE, capacity)];
        mask = capacity - 1;
    }

    /** Returns false if the pair is there already. */
    boolean add(Edge edge, int index) {
        int at = slotOf(edge.offline(), edge.online());
        boolean free = slots[at + 2] == 0;
        slots[at] = edge.offline();
        slots[at + 1] = edge.online();
        slots[at + 2] = index + 1;
        return free;
    }

    int find(int offline, int online) {
        return slots[slotOf(offline, online) + 2] - 1;
    }

    private int slotOf(int offline, int online) {
        long key = ((long) online << 32 | Integer.toUnsignedLong(offline)) * 0x9E3779B97F4A7C15L;
        int slot = (int) (((key ^ (key >>> 32)) * 0x9E3779B97F4A7C15L) >>> 32) & mask;
        while (slots[STRIDE * slot + 2] != 0
                && (slots[STRIDE * slot] != offline || slots[STRIDE * slot + 1] != online)) {
            slot = (slot + 1) & mask;
        }
        return STRIDE * slot;
    }
}
