package org.stmatch.simulation.internal;

import org.stmatch.policy.Plan;
import org.stmatch.policy.PoolPlan;

/** A plan of either kind of policy, as the simulator starts it. */
public abstract class Player {
    private Player() {}

    abstract Run start(Run.Setting setting);

    /** Returns a player that moves the draws on at each arrival. */
    abstract Player aligning(AlignedDraws draws);

    public static Player of(Plan plan) {
        return new Player() {
            @Override
            Run start(Run.Setting setting) {
                return new DispatchRun(plan, setting);
            }

            @Override
            Player aligning(AlignedDraws draws) {
                return of(draws.aligning(plan));
            }
        };
    }

    public static Player ofPool(PoolPlan plan) {
        return new Player() {
            @Override
            Run start(Run.Setting setting) {
                return new PoolRun(plan, setting);
            }

            @Override
            Player aligning(AlignedDraws draws) {
                return ofPool(draws.aligningPool(plan));
            }
        };
    }
}
