package org.stmatch.simulation.internal;

import org.jspecify.annotations.Nullable;
import org.stmatch.policy.Plan;
import org.stmatch.policy.PoolPlan;

/** Starts the runs of a plan of either kind of policy. */
public interface RunFactory {
    /** Starts a run. If draws are given, they move on at each arrival that the policy is told of. */
    Run start(Run.Setting setting, @Nullable AlignedDraws draws);

    static RunFactory of(Plan plan) {
        return (setting, draws) -> new DispatchRun(draws == null ? plan : draws.aligning(plan), setting);
    }

    static RunFactory ofPool(PoolPlan plan) {
        return (setting, draws) -> new PoolRun(draws == null ? plan : draws.aligningPool(plan), setting);
    }
}
