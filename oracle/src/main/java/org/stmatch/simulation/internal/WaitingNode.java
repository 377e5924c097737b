package org.stmatch.simulation.internal;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stmatch.internal.Figures;
import org.stmatch.policy.Node;

/** An offline node, linked into its queue and into the calendar of departures. */
public final class WaitingNode implements Node {
    private final long id;
    final NodeSeeds seeds;
    final int type;
    final double arrivalTime;
    final double departureTime;

    /** The queues that it waits in; null once it has left. */
    @Nullable
    WaitingRoom room;

    /** Whether it left by a match, and did not give up. */
    boolean matched;

    WaitingNode older = this;
    WaitingNode younger = this;

    @Nullable
    WaitingNode nextLeaving;

    int calendarSlot;

    WaitingNode(long id, NodeSeeds seeds, int type, double arrivalTime, double departureTime) {
        this.id = id;
        this.seeds = seeds;
        this.type = type;
        this.arrivalTime = arrivalTime;
        this.departureTime = departureTime;
    }

    @Override
    public long id() {
        return id;
    }

    @Override
    public long seed() {
        return seeds.of(id);
    }

    @Override
    public Optional<String> attribute(String name) {
        return seeds.attributes().of(id, name);
    }

    @Override
    public int type() {
        return type;
    }

    @Override
    public double arrivalTime() {
        return arrivalTime;
    }

    /** Returns when a node of a run gave up. Until it has, that is the future, which no policy may know. */
    public static double gaveUpAt(Node node) {
        if (node instanceof WaitingNode own && own.room == null && !own.matched) {
            return own.departureTime;
        }
        throw new IllegalArgumentException(node + " has not given up");
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    /** Not the identity hash, so that a policy that walks a hash set of nodes can be replayed. */
    @Override
    public int hashCode() {
        return Double.hashCode(arrivalTime);
    }

    @Override
    public String toString() {
        return "Node[type " + type + ", arrived at " + Figures.significant(arrivalTime, 8) + "]";
    }
}
