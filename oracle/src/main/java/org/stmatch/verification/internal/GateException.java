package org.stmatch.verification.internal;

/** A baseline could not be recorded, for the reason that the outcome gives. */
public final class GateException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Outcome outcome;

    GateException(Outcome outcome) {
        super(outcome.policy() + " on " + outcome.fixture() + ": " + outcome.message());
        this.outcome = outcome;
    }

    public Outcome outcome() {
        return outcome;
    }
}
