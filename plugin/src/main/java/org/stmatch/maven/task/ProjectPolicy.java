package org.stmatch.maven.task;

import java.util.Optional;
import java.util.function.Consumer;
import org.stmatch.internal.Reason;
import org.stmatch.maven.fork.Task;
import org.stmatch.maven.fork.TaskException;
import org.stmatch.verification.internal.baseline.BaselineEntries;
import org.stmatch.verification.internal.baseline.RecordedEntry;
import org.stmatch.verification.internal.model.FixtureJob;
import org.stmatch.verification.internal.model.PolicyOutcome;
import org.stmatch.verification.internal.model.RecordingFailedException;
import org.stmatch.verification.internal.suite.FixtureRunner;
import org.stmatch.verification.internal.suite.InProcessRunner;

/**
 * A policy by name, with what it is compared to. Each task makes a new instance, so the order of fixtures cannot
 * matter.
 */
public record ProjectPolicy(
        String name,
        Optional<BaselineEntries> baseline,
        Optional<String> compareWith,
        Optional<CommandPolicy> program) {
    private FixtureRunner runner(Consumer<String> progress) {
        return new InProcessRunner(
                CommandPolicy.orClass(program, name, progress),
                baseline,
                compareWith.map(rival -> CommandPolicy.orClass(program, rival, progress)),
                progress);
    }

    /** Gates the policy on one fixture. */
    public record Check(ProjectPolicy policy, FixtureJob job) implements Task<PolicyOutcome> {
        @Override
        public PolicyOutcome run(Consumer<String> progress) {
            return policy.runner(progress).check(job);
        }
    }

    /** Makes the baseline's entry for the policy on one fixture. */
    public record Recording(ProjectPolicy policy, FixtureJob job) implements Task<RecordedEntry> {
        @Override
        public RecordedEntry run(Consumer<String> progress) {
            try {
                return policy.runner(progress).record(job);
            } catch (RecordingFailedException e) {
                throw new TaskException(Reason.of(e));
            }
        }
    }
}
