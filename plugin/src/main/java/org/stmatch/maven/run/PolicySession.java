package org.stmatch.maven.run;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.stmatch.maven.fork.Fork;
import org.stmatch.maven.fork.ForkException;
import org.stmatch.maven.fork.Task;
import org.stmatch.maven.run.Certification.Fixture;
import org.stmatch.verification.Benchmark;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.Outcome;
import org.stmatch.verification.internal.Target;

/** One policy's checks in its JVM. Once that is lost, the remaining fixtures are ERRORs at once. */
final class PolicySession {
    private final String policy;
    private final Fork fork;
    private final Progress progress;
    private final Benchmark benchmark;
    private @Nullable String lostOn;

    PolicySession(String policy, Fork fork, Progress progress, Benchmark benchmark) {
        this.policy = policy;
        this.fork = fork;
        this.progress = progress;
        this.benchmark = benchmark;
    }

    Outcome check(Fixture fixture, Function<Target, Task<Outcome>> task) {
        Optional<String> obstacle = fixture.obstacle();
        if (obstacle.isPresent()) {
            return Outcome.unbounded(policy, fixture.name(), benchmark, obstacle.get());
        }
        Target target = fixture.target();
        if (lostOn != null) {
            return Outcome.unmeasured(policy, target, Verdict.ERROR, "not run, because its JVM was lost on " + lostOn);
        }
        try {
            return fork.call(task.apply(target), progress.of(policy + " on " + fixture.name()));
        } catch (ForkException e) {
            if (!fork.isAlive()) {
                lostOn = fixture.name();
            }
            return Outcome.unmeasured(policy, target, Verdict.ERROR, e.getMessage());
        }
    }
}
