package org.stmatch.simulation.internal;

import org.stmatch.internal.RandomStream;
import org.stmatch.internal.StreamKey;

/**
 * The seeds of the nodes on one sample path. A seed depends on the node's place in the path alone, and draws nothing
 * from the other streams. Baselines rest on these seeds, so they are part of that format.
 */
final class NodeSeeds {
    static final NodeSeeds NONE = new NodeSeeds(0, 0, 0, 0, NodeAttributes.NONE);

    /** More than a run can have of waiting nodes, and short enough for a program that prints 14 digits. */
    static final long FIRST_ONLINE_ID = 1_000_000_000_000L;

    private final long key;
    private final long waitingBefore;
    private final long onlineBefore;
    private final NodeAttributes attributes;
    private boolean wasRead;

    /** Starts a path that comes after so many nodes of the same run. */
    NodeSeeds(long seed, long pathNumber, long waitingBefore, long onlineBefore, NodeAttributes attributes) {
        this.attributes = attributes;
        key = RandomStream.of(seed, StreamKey.NODES, pathNumber).nextLong();
        this.waitingBefore = waitingBefore;
        this.onlineBefore = onlineBefore;
    }

    long of(long id) {
        wasRead = true;
        long place = id - (id < FIRST_ONLINE_ID ? waitingBefore : onlineBefore);
        return RandomStream.mix(key + RandomStream.STEP * place) >>> 11;
    }

    /** Returns whether the policy has asked for a seed, so that its runs on a log need not be alike. */
    boolean wasRead() {
        return wasRead;
    }

    /** Returns what the log says of the same nodes. It is kept here, so that a node needs no further field. */
    NodeAttributes attributes() {
        return attributes;
    }
}
