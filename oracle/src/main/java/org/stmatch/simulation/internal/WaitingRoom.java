package org.stmatch.simulation.internal;

import java.util.Arrays;
import java.util.Optional;
import org.stmatch.policy.Node;
import org.stmatch.policy.Queues;

/** The queues of one run: for each type, a ring of nodes in order of arrival, closed by a sentinel. */
final class WaitingRoom implements Queues {
    private final WaitingNode[] sentinels;
    private final int[] sizes;

    /** Times of leaving less times of joining: with the nodes still there, the integral of the queue's length. */
    private final double[] timeBalance;

    private double now;

    WaitingRoom(int types) {
        sentinels = new WaitingNode[types];
        Arrays.setAll(sentinels, type -> new WaitingNode(type, 0, 0));
        sizes = new int[types];
        timeBalance = new double[types];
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
        return now;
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
        timeBalance[node.type] += time;
    }

    void restartWaitingTimes() {
        Arrays.setAll(timeBalance, type -> -sizes[type] * now);
    }

    /** Returns the time that nodes of a type have spent in the queue since the last restart. */
    double waitingTime(int type) {
        return Math.max(0, timeBalance[type] + sizes[type] * now);
    }
}
