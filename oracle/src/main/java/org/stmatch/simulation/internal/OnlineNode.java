package org.stmatch.simulation.internal;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stmatch.internal.Figures;
import org.stmatch.policy.Node;

/** The node that a dispatcher is deciding on. It is made only for a policy that asks for it. */
record OnlineNode(long id, NodeSeeds seeds, int type, double arrivalTime) implements Node {
    @Override
    public long seed() {
        return seeds.of(id);
    }

    @Override
    public Optional<String> attribute(String name) {
        return seeds.attributes().of(id, name);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    /** Not the identity hash, so that a policy that walks a hash set of nodes can be replayed. */
    @Override
    public int hashCode() {
        return Long.hashCode(id);
    }

    @Override
    public String toString() {
        return "Node[online type " + type + ", arrived at " + Figures.significant(arrivalTime, 8) + "]";
    }
}
