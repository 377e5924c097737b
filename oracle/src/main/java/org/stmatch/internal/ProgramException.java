package org.stmatch.internal;

/**
 * A matcher in another process has died, hung or left its protocol. That is an ERROR, and no verdict on its matches.
 */
public final class ProgramException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public ProgramException(String message) {
        super(message);
    }
}
