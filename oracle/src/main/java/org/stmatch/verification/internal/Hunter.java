package org.stmatch.verification.internal;

import java.util.Optional;
import java.util.function.Consumer;
import org.stmatch.verification.Verdict;

/** Searches for a market that breaks a policy, confirms it on fresh sample paths, and shrinks it. */
public final class Hunter {
    private final Settings settings;
    private final Consumer<String> progress;

    public Hunter(Settings settings, Consumer<String> progress) {
        this.settings = settings;
        this.progress = progress;
    }

    public HuntOutcome hunt(NamedPolicy policy, HuntPlan plan) {
        try {
            return new Chase(policy, plan, settings, progress).run();
        } catch (RivalGate.RivalFault fault) {
            return new HuntOutcome(
                    policy.name(),
                    Verdict.ERROR,
                    String.valueOf(fault.getMessage()),
                    Optional.empty(),
                    Optional.empty(),
                    Optional.empty(),
                    0);
        }
    }
}
