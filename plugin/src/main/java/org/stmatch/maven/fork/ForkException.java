package org.stmatch.maven.fork;

/** A task gave no result: it threw or ran out of time, or its JVM died or never started. */
public final class ForkException extends Exception {
    private static final long serialVersionUID = 1;

    ForkException(String message) {
        super(message);
    }
}
