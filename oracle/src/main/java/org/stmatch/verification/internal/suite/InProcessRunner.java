package org.stmatch.verification.internal.suite;

import java.util.Optional;
import java.util.function.Consumer;
import org.stmatch.internal.ProgramException;
import org.stmatch.internal.Reason;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.baseline.BaselineEntries;
import org.stmatch.verification.internal.baseline.RecordedEntry;
import org.stmatch.verification.internal.gate.FixtureCheck;
import org.stmatch.verification.internal.model.FixtureJob;
import org.stmatch.verification.internal.model.NamedPolicy;
import org.stmatch.verification.internal.model.PolicyOutcome;

/** Runs a policy in this JVM. The plugin's forked JVM comes here too. */
public record InProcessRunner(
        NamedPolicy policy,
        Optional<BaselineEntries> baseline,
        Optional<NamedPolicy> compareWith,
        Consumer<String> progress)
        implements FixtureRunner {
    @Override
    public String policyName() {
        return policy.name();
    }

    @Override
    public PolicyOutcome check(FixtureJob job) {
        try {
            return new FixtureCheck(job, progress).check(policy, baseline, compareWith);
        } catch (ProgramException failure) {
            return PolicyOutcome.unmeasured(policy.name(), job, Verdict.ERROR, Reason.of(failure));
        }
    }

    @Override
    public RecordedEntry record(FixtureJob job) {
        return new FixtureCheck(job, progress).record(policy);
    }
}
