package org.stmatch.sampling;

import java.util.random.RandomGenerator;

/**
 * A source of yes-or-no decisions: all the chance that a {@link CoinSampler} needs.
 *
 * @since 0.1.0
 */
@FunctionalInterface
public interface Coin {
    /** Returns true with the given probability: always if it is 1 or more, and never unless it is above 0. */
    boolean flip(double probability);

    /** Returns a coin that spends one uniform draw on each flip. */
    static Coin of(RandomGenerator random) {
        return probability -> random.nextDouble() < probability;
    }
}
