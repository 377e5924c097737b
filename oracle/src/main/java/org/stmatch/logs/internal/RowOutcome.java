package org.stmatch.logs.internal;

/** What a row says. Fingerprints hold the ordinals, so the order is part of the baseline format. */
public enum RowOutcome {
    ABANDONED,
    MATCHED,
    WAITING,
    /** A waiting row that says nothing of its patience. */
    UNKNOWN,
    ONLINE;

    @SuppressWarnings("EnumOrdinal") // Ten million rows are held as bytes.
    byte code() {
        return (byte) ordinal();
    }
}
