package org.stmatch.internal;

/** Where a check runs. Advice must name what its reader can use there. */
public enum Caller {
    LIBRARY(
            "PolicyCheck.recordBaseline",
            ", and keep the other entries with Baseline.with",
            "without the baseline",
            "the PolicyResult"),
    MAVEN("mvn stmatch:baseline", ", which keeps the other entries", "useBaseline=false", "report.json");

    private final String recorder;
    private final String keepingEntries;
    private final String withoutBaseline;
    private final String fullResult;

    Caller(String recorder, String keepingEntries, String withoutBaseline, String fullResult) {
        this.recorder = recorder;
        this.keepingEntries = keepingEntries;
        this.withoutBaseline = withoutBaseline;
        this.fullResult = fullResult;
    }

    /** Returns what records a baseline. */
    public String recorder() {
        return recorder;
    }

    public String recordAgain() {
        return "record the baseline again (" + recorder + ")";
    }

    public String recordNewEntry() {
        return recordAgain() + keepingEntries;
    }

    public String compareInstead() {
        return "check this change with the old policy in compareWith and " + withoutBaseline;
    }

    /** Returns where the figures are that a message leaves out. */
    public String fullResult() {
        return fullResult;
    }
}
