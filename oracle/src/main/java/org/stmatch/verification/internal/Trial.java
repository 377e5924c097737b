package org.stmatch.verification.internal;

import java.util.ArrayList;
import java.util.List;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Plan;
import org.stmatch.simulation.internal.ArrivalLaw;
import org.stmatch.simulation.internal.Lookouts;
import org.stmatch.simulation.internal.PolicyFault;
import org.stmatch.simulation.internal.Run;
import org.stmatch.simulation.internal.RunLayout;
import org.stmatch.simulation.internal.RunSeries;
import org.stmatch.simulation.internal.Simulator;
import org.stmatch.simulation.internal.Streams;

/** One policy on one fixture: what its gates share. */
final class Trial {
    private final Target target;
    private final Settings settings;
    private final Budget budget;
    private final Simulator simulator;
    private final Plan plan;
    private final RunLayout layout;
    private final List<String> warnings = new ArrayList<>();

    /** Asks the policy for its plan. Here and later, a {@link PolicyFault} is the policy's doing. */
    Trial(MatchingPolicy policy, Target target, Settings settings, Budget budget) {
        this.target = target;
        this.settings = settings;
        this.budget = budget;
        simulator = new Simulator(target.market());
        layout = RunLayout.of(target.market());
        plan = PolicyFault.planOf(policy, target.market());
    }

    private Trial(Trial original, Budget budget) {
        target = original.target;
        settings = original.settings;
        simulator = original.simulator;
        layout = original.layout;
        plan = original.plan;
        this.budget = budget;
    }

    /** Returns the same plan with a budget of its own. */
    Trial withNewBudget(Budget fresh) {
        return new Trial(this, fresh);
    }

    RunSeries series(RunLayout lengths, Streams streams) {
        return new RunSeries(simulator, plan, lengths, streams, settings.threads(), budget::spend);
    }

    RunSeries series(RunLayout lengths) {
        return series(lengths, Streams.of(settings.seed()));
    }

    Run start(long number, double duration) {
        return simulator.start(plan, Streams.of(settings.seed()), number, duration);
    }

    double arrivalsIn(double time) {
        return time * ArrivalLaw.totalRate(target.market());
    }

    /** Returns how many runs a share of the remaining budget pays for. */
    long affordableRuns(RunLayout lengths, double share) {
        return budget.affordable(arrivalsIn(lengths.duration()), share);
    }

    Lookouts lookouts() {
        return simulator.lookouts();
    }

    Target target() {
        return target;
    }

    Settings settings() {
        return settings;
    }

    Budget budget() {
        return budget;
    }

    /** Returns the run lengths that the market's own time scales call for. */
    RunLayout layout() {
        return layout;
    }

    List<String> warnings() {
        return warnings;
    }
}
