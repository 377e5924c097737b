package org.stmatch.policy;

/** One offline arrival. It is the same object from its arrival to its end, so it can be a key in a map. */
public interface Node {
    /** Returns its index in the market's offline types. */
    int type();

    /** Returns when it arrived, on the clock of {@link Queues#now()}. */
    double arrivalTime();
}
