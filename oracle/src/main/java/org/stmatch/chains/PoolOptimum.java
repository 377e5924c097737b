package org.stmatch.chains;

import java.util.Optional;
import org.stmatch.Bracket;
import org.stmatch.chains.internal.exact.PoolControl;
import org.stmatch.market.PoolMarket;

/**
 * The most that any online policy can earn on a market in which everyone waits, delayed matches allowed. It is within
 * reach for up to about four types with short queues. The bracket covers the truncation of the queues and the
 * iteration, and its relative width is usually under 1e-6.
 *
 * @since 0.2.0
 */
public final class PoolOptimum {
    private PoolOptimum() {}

    /** Says at once why the optimum of this market cannot be had, or returns empty if it can. */
    public static Optional<String> obstacle(PoolMarket market) {
        return new PoolControl(market).obstacle();
    }

    /**
     * Returns the optimal reward per unit time.
     *
     * @throws IllegalArgumentException at once, if there is an {@link #obstacle}
     */
    public static Bracket gain(PoolMarket market) {
        PoolControl control = new PoolControl(market);
        control.obstacle().ifPresent(reason -> {
            throw new IllegalArgumentException(
                    "no exact online optimum for \"" + market.name() + "\": " + reason + "; use the LP instead");
        });
        return control.gain();
    }
}
