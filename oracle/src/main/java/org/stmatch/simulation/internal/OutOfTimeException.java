package org.stmatch.simulation.internal;

/** Ends the runs under way because a check's time is up. It says nothing about the policy. */
public final class OutOfTimeException extends RuntimeException {
    private static final long serialVersionUID = 1;
}
