package org.stmatch.policy;

import java.util.Optional;

/** Who is waiting at this moment. Offline types are indexes into the market's list. */
public interface Queues {
    /** Returns how many nodes of a type are waiting. */
    int size(int offlineType);

    /** Returns the node of a type that has waited longest, or empty if none is waiting. */
    Optional<Node> oldest(int offlineType);

    /** Returns the time since the run began, in the market's unit. */
    double now();
}
