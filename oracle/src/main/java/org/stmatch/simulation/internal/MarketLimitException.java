package org.stmatch.simulation.internal;

/** A market is too slow or too crowded to simulate. The message says which type is the cause. */
public final class MarketLimitException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    MarketLimitException(String message) {
        super(message);
    }
}
