package org.stmatch.policy;

/** One arrival that waits. It is the same object from its arrival to its end, so it can be a key in a map. */
public interface Node {
    /**
     * Returns a number that no other node of its run has, for a matcher that wants ids. In a check, they count the
     * run's offline arrivals from 0. The default is for test doubles, and differs between any two arrival times.
     */
    default long id() {
        return Double.doubleToLongBits(arrivalTime());
    }

    /** Returns its index in the market's offline types, or in the types of a pool. */
    int type();

    /** Returns when it arrived, on the clock of {@link Queues#now()}. */
    double arrivalTime();
}
