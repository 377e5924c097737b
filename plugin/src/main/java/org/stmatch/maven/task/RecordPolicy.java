package org.stmatch.maven.task;

import java.util.function.Consumer;
import org.stmatch.maven.fork.Task;
import org.stmatch.maven.fork.TaskException;
import org.stmatch.verification.internal.GateException;
import org.stmatch.verification.internal.PolicyGate;
import org.stmatch.verification.internal.Recording;
import org.stmatch.verification.internal.Settings;
import org.stmatch.verification.internal.Target;

/** Makes the baseline's entry for one policy on one fixture. */
public record RecordPolicy(String policy, Target target, Settings settings) implements Task<Recording> {
    @Override
    public Recording run(Consumer<String> progress) {
        try {
            return new PolicyGate(settings, progress).record(ProjectClasses.policy(policy), target);
        } catch (GateException e) {
            throw new TaskException(e.outcome().message());
        }
    }
}
