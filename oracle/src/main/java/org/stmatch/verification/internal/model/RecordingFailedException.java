package org.stmatch.verification.internal.model;

/** A baseline's entry could not be recorded. */
public final class RecordingFailedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String fixture;

    public RecordingFailedException(FixtureJob job, String reason) {
        super(reason);
        fixture = job.market().name();
    }

    public String fixture() {
        return fixture;
    }
}
