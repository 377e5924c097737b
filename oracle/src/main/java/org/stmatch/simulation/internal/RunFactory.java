package org.stmatch.simulation.internal;

import org.stmatch.policy.Plan;
import org.stmatch.policy.PoolPlan;

/** A plan of either kind of policy, as the simulator starts it. */
public abstract class RunFactory {
    private RunFactory() {}

    abstract Run start(Run.Setting setting);

    /** Returns a runFactory that moves the draws on at each arrival. */
    abstract RunFactory aligning(AlignedDraws draws);

    public static RunFactory of(Plan plan) {
        return new RunFactory() {
            @Override
            Run start(Run.Setting setting) {
                return new DispatchRun(plan, setting);
            }

            @Override
            RunFactory aligning(AlignedDraws draws) {
                return of(draws.aligning(plan));
            }
        };
    }

    public static RunFactory ofPool(PoolPlan plan) {
        return new RunFactory() {
            @Override
            Run start(Run.Setting setting) {
                return new PoolRun(plan, setting);
            }

            @Override
            RunFactory aligning(AlignedDraws draws) {
                return ofPool(draws.aligningPool(plan));
            }
        };
    }
}
