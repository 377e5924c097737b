package org.stmatch.maven.goal;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stmatch.internal.Reason;
import org.stmatch.maven.command.ProgramProcesses;
import org.stmatch.maven.fork.Fork;
import org.stmatch.maven.fork.ForkException;
import org.stmatch.maven.task.ProjectPolicy;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.baseline.RecordedEntry;
import org.stmatch.verification.internal.model.FixtureJob;
import org.stmatch.verification.internal.model.PolicyOutcome;
import org.stmatch.verification.internal.model.RecordingFailedException;
import org.stmatch.verification.internal.suite.FixtureRunner;

/**
 * Runs one policy in its own JVM. Once that is lost, or a program has hung, the remaining fixtures are ERRORs at once.
 */
final class ForkedFixtureRunner implements FixtureRunner {
    private final ProjectPolicy policy;
    private final Fork fork;
    private final Progress progress;
    private @Nullable String notRunBecause;

    ForkedFixtureRunner(ProjectPolicy policy, Fork fork, Progress progress) {
        this.policy = policy;
        this.fork = fork;
        this.progress = progress;
    }

    @Override
    public String policyName() {
        return policy.name();
    }

    @Override
    public PolicyOutcome check(FixtureJob job) {
        if (notRunBecause != null) {
            return PolicyOutcome.unmeasured(policy.name(), job, Verdict.ERROR, "not run, because " + notRunBecause);
        }
        try {
            PolicyOutcome outcome = fork.call(new ProjectPolicy.Check(policy, job), progressOn(job));
            if (outcome.isFault() && outcome.message().startsWith(ProgramProcesses.HUNG)) {
                notRunBecause = "the program hung on " + job.market().name();
            }
            return outcome.isFault()
                    ? PolicyOutcome.unmeasured(
                            policy.name(),
                            job,
                            outcome.verdict(),
                            fork.hideSecrets(outcome.message()),
                            outcome.decisions())
                    : outcome;
        } catch (ForkException e) {
            if (!fork.isAlive()) {
                notRunBecause = "its JVM was lost on " + job.market().name();
            }
            return PolicyOutcome.unmeasured(policy.name(), job, Verdict.ERROR, Reason.of(e));
        }
    }

    @Override
    public RecordedEntry record(FixtureJob job) {
        try {
            return fork.call(new ProjectPolicy.Recording(policy, job), progressOn(job));
        } catch (ForkException e) {
            throw new RecordingFailedException(job, Reason.of(e));
        }
    }

    private Consumer<String> progressOn(FixtureJob job) {
        return progress.of(policy.name() + " on " + job.market().name());
    }
}
