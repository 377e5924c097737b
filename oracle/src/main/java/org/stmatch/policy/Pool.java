package org.stmatch.policy;

import java.util.List;
import java.util.Optional;

/**
 * Who is waiting at this moment, for use during a call of the {@link Matchmaker}. Types are indexes into the market's
 * list.
 *
 * @since 0.2.0
 */
public interface Pool {
    /** Returns the time since the run began, in the market's unit. */
    double now();

    /** Returns how many nodes of a type are waiting. */
    int size(int type);

    /** Returns a type's waiting nodes, oldest first. A later match does not change the list. */
    List<Node> waiting(int type);

    /** Returns the node of a type that has waited longest, without listing the others. */
    default Optional<Node> oldest(int type) {
        return waiting(type).stream().findFirst();
    }

    /** Matches two waiting nodes whose types are linked, in either order. Any other pair fails the policy. */
    void match(Node first, Node second);

    /**
     * Asks for one call of {@link Matchmaker#wake}, in place of any earlier request. Infinity asks for none. A time in
     * the past fails the policy.
     */
    void wakeAt(double time);

    /**
     * Records one value of a measure: a cost that the market's types cannot see, such as a rating gap. Lower is better.
     * Measures are reported, can have targets, and are compared with a baseline. The default does nothing.
     *
     * @param measure a name of up to 100 characters, with no space at either end, and other than served and wait in any
     *     case. A policy may use 32 names on a fixture
     * @param value any finite number up to 1e100 in size; another fails the policy
     * @since 0.3.0
     */
    default void record(String measure, double value) {}
}
