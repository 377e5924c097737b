package org.stmatch.simulation.internal;

/** An adapter's word that its matcher broke a rule. The run adds where that happened, and no stack trace. */
public final class IllegalAction extends RuntimeException {
    private static final long serialVersionUID = 1;

    public IllegalAction(String message) {
        super(message);
    }
}
