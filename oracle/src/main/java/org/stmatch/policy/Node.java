package org.stmatch.policy;

import java.util.Optional;
import org.stmatch.internal.RandomStream;

/**
 * One arrival. It is the same object from its arrival to its end, so it can be a key in a map.
 *
 * @since 0.1.0
 */
public interface Node {
    /**
     * Returns a number that no other node of its run has, for a matcher that wants ids. In a check, they count the
     * run's waiting nodes from 0, and its online nodes from 10^12. The default is for test doubles, and differs between
     * any two arrival times.
     *
     * @since 0.2.0
     */
    default long id() {
        return Double.doubleToLongBits(arrivalTime());
    }

    /**
     * Returns its index in the market's offline types, or in the types of a pool. For {@link Queues#arriving()} it is
     * an index in the online types.
     */
    int type();

    /** Returns when it arrived, on the clock of {@link Queues#now()}. */
    double arrivalTime();

    /**
     * Returns a seed for drawing what the market does not give, such as a rating or a position. A node has the same
     * seed under every policy, whatever else the policy draws. Seeds are spread evenly over the whole numbers from 0 to
     * under 2^53, so {@code seed() / 0x1p53} is a uniform draw; for more draws, seed a {@link
     * java.util.SplittableRandom}. The default is for test doubles, and follows from the id.
     *
     * @since 0.3.0
     */
    default long seed() {
        return RandomStream.mix(id() + RandomStream.STEP) >>> 11;
    }

    /**
     * Returns the node's cell in one of the columns that a replay keeps as {@code attributes}, such as a rating. It is
     * empty if the cell is, if the fixture has no such column, and wherever arrivals are not from a log; draw the value
     * from {@link #seed()} then.
     *
     * @since 0.3.0
     */
    default Optional<String> attribute(String name) {
        return Optional.empty();
    }
}
