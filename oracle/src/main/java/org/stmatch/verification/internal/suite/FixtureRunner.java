package org.stmatch.verification.internal.suite;

import org.stmatch.verification.internal.baseline.RecordedEntry;
import org.stmatch.verification.internal.model.FixtureJob;
import org.stmatch.verification.internal.model.PolicyOutcome;

/** Runs one policy's code on a fixture: in this JVM for the library, and in a forked one for the plugin. */
public interface FixtureRunner {
    String policyName();

    PolicyOutcome check(FixtureJob job);

    /** Returns a baseline's entry, or throws {@code RecordingFailedException}. */
    RecordedEntry record(FixtureJob job);
}
