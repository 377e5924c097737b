package org.stmatch.maven.task;

import java.util.Optional;
import java.util.function.Consumer;
import org.stmatch.maven.fork.Task;
import org.stmatch.verification.internal.Outcome;
import org.stmatch.verification.internal.PolicyGate;
import org.stmatch.verification.internal.Recordings;
import org.stmatch.verification.internal.Settings;
import org.stmatch.verification.internal.Target;

/** Gates one policy on one fixture, with a new instance, so that the order of the fixtures cannot matter. */
public record CheckPolicy(
        String policy, Target target, Settings settings, Optional<Recordings> baseline, Optional<String> compareWith)
        implements Task<Outcome> {
    @Override
    public Outcome run(Consumer<String> progress) {
        return new PolicyGate(settings, progress)
                .check(ProjectClasses.policy(policy), target, baseline, compareWith.map(ProjectClasses::policy));
    }
}
