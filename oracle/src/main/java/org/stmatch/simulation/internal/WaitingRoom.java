package org.stmatch.simulation.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.stmatch.policy.Node;
import org.stmatch.policy.Queues;
import org.stmatch.simulation.internal.waits.WaitCounter;

/** The queues of one run: for each type, a ring of nodes in order of arrival, closed by a sentinel. */
final class WaitingRoom implements Queues {
    private final WaitingNode[] sentinels;
    private final int[] sizes;

    /** Times of leaving less times of joining: with the nodes still there, the integral of the queue's length. */
    private final double[] timeBalance;

    /** The same for the times at which a queue empties and starts again: how long it was occupied. */
    private final double[] occupiedBalance;

    private final double[] lastLeft;
    private final boolean timesOccupation;
    private double now;
    private boolean clockWasRead;

    /** Makes empty queues, which keep {@link #occupiedTime} only if asked to. */
    WaitingRoom(int types, boolean timesOccupation) {
        this.timesOccupation = timesOccupation;
        sentinels = new WaitingNode[types];
        Arrays.setAll(sentinels, type -> new WaitingNode(-1, NodeSeeds.NONE, type, 0, 0));
        sizes = new int[types];
        timeBalance = new double[types];
        occupiedBalance = new double[types];
        lastLeft = new double[types];
    }

    @Override
    public int size(int offlineType) {
        return sizes[offlineType];
    }

    @Override
    public Optional<Node> oldest(int offlineType) {
        return sizes[offlineType] == 0 ? Optional.empty() : Optional.of(sentinels[offlineType].younger);
    }

    @Override
    public double now() {
        clockWasRead = true;
        return now;
    }

    /** Returns a copy of a queue, oldest first. */
    List<Node> all(int type) {
        Node[] nodes = new Node[sizes[type]];
        WaitingNode node = sentinels[type];
        for (int index = 0; index < nodes.length; index++) {
            node = node.younger;
            nodes[index] = node;
        }
        return Collections.unmodifiableList(Arrays.asList(nodes));
    }

    /** Returns the time for the engine, whose reading it is no sign of a policy with a schedule. */
    double time() {
        return now;
    }

    boolean clockWasRead() {
        return clockWasRead;
    }

    void advanceTo(double time) {
        now = time;
    }

    void add(WaitingNode node) {
        WaitingNode sentinel = sentinels[node.type];
        WaitingNode youngest = sentinel.older;
        node.room = this;
        node.older = youngest;
        node.younger = sentinel;
        youngest.younger = node;
        sentinel.older = node;
        if (timesOccupation) {
            occupiedBalance[node.type] -= oneIfZero(sizes[node.type]) * node.arrivalTime;
        }
        sizes[node.type]++;
        timeBalance[node.type] -= node.arrivalTime;
    }

    void remove(WaitingNode node, double time) {
        node.older.younger = node.younger;
        node.younger.older = node.older;
        // A node that a policy keeps must not keep all later ones alive.
        node.younger = node;
        node.older = node;
        node.room = null;
        sizes[node.type]--;
        if (timesOccupation) {
            // Nodes that leave between two arrivals come here in any order, and the queue empties with the latest.
            lastLeft[node.type] = Math.max(lastLeft[node.type], time);
            occupiedBalance[node.type] += oneIfZero(sizes[node.type]) * lastLeft[node.type];
        }
        timeBalance[node.type] += time;
    }

    /** Tells a counter the age of each waiting node that it watches. */
    void countAges(WaitCounter counter, int weight) {
        for (int type = 0; type < sizes.length; type++) {
            WaitingNode node = sentinels[type];
            for (int left = counter.watches(type) ? sizes[type] : 0; left > 0; left--) {
                node = node.younger;
                counter.add(type, now - node.arrivalTime, weight);
            }
        }
    }

    void restartWaitingTimes() {
        Arrays.setAll(timeBalance, type -> -sizes[type] * now);
        Arrays.setAll(occupiedBalance, type -> sizes[type] > 0 ? -now : 0);
    }

    /** Returns the time for which a queue has had someone in it since the last restart. */
    double occupiedTime(int type) {
        return occupiedBalance[type] + (sizes[type] > 0 ? now : 0);
    }

    /** Whether a queue is empty cannot be predicted, so arithmetic is cheaper than a branch. */
    private static int oneIfZero(int size) {
        return (size - 1) >>> 31;
    }

    /** Returns the time that nodes of a type have spent in the queue since the last restart. */
    double waitingTime(int type) {
        return Math.max(0, timeBalance[type] + sizes[type] * now);
    }
}
