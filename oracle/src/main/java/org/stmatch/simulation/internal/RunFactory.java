package org.stmatch.simulation.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.stmatch.policy.Plan;
import org.stmatch.policy.PoolPlan;

/** Starts the runs of a plan of either kind of policy, and knows which of them have not ended. */
public final class RunFactory implements AutoCloseable {
    private final Starter starter;
    private final Runnable checkEnded;
    private final MeasureNames measureNames = new MeasureNames();
    private final Set<Run> open = Collections.synchronizedSet(new LinkedHashSet<>());

    private interface Starter {
        Run start(Run.Setting setting, @Nullable AlignedDraws draws);
    }

    private RunFactory(Starter starter, Runnable checkEnded) {
        this.starter = starter;
        this.checkEnded = checkEnded;
    }

    public static RunFactory of(Plan plan) {
        return new RunFactory(
                (setting, draws) -> new DispatchRun(draws == null ? plan : draws.aligning(plan), setting),
                plan::checkEnded);
    }

    public static RunFactory ofPool(PoolPlan plan) {
        return new RunFactory(
                (setting, draws) -> new PoolRun(draws == null ? plan : draws.aligningPool(plan), setting),
                plan::checkEnded);
    }

    /** Starts a run. If draws are given, they move on at each arrival that the policy is told of. */
    Run start(Run.Setting setting, @Nullable AlignedDraws draws) {
        Run run = starter.start(setting, draws);
        open.add(run);
        return run;
    }

    MeasureNames measureNames() {
        return measureNames;
    }

    /** Notes that a run has ended, and returns whether that is news. */
    boolean forget(Run run) {
        return open.remove(run);
    }

    /** Ends the runs that were kept for playing on, and then the plan. Each is told, whatever the others throw. */
    @Override
    public void close() {
        List<RuntimeException> failures = new ArrayList<>();
        for (Run run : List.copyOf(open)) {
            try {
                run.close();
            } catch (RuntimeException failure) {
                failures.add(failure);
            }
        }
        try {
            checkEnded.run();
        } catch (Throwable thrown) {
            failures.add(new PolicyFault("checkEnded threw " + PolicyFault.describe(thrown), thrown));
        }
        if (!failures.isEmpty()) {
            throw failures.get(0);
        }
    }
}
