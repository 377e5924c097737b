package org.stmatch.verification.internal.gate;

import java.util.ArrayList;
import java.util.List;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Plan;
import org.stmatch.simulation.internal.ArrivalLaw;
import org.stmatch.simulation.internal.PolicyFault;
import org.stmatch.simulation.internal.RareArrivalControls;
import org.stmatch.simulation.internal.Run;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.RunSeries;
import org.stmatch.simulation.internal.Seeds;
import org.stmatch.simulation.internal.Simulator;
import org.stmatch.verification.internal.bound.BoundedFixture;
import org.stmatch.verification.internal.model.FixtureJob;
import org.stmatch.verification.internal.model.GateSettings;

/**
 * One policy on one fixture: what its gates share.
 *
 * @param lengths those that the market's own time scales call for
 */
public record PolicyExperiment(
        FixtureJob job,
        ArrivalBudget budget,
        Simulator simulator,
        Plan plan,
        RunLengths lengths,
        List<String> warnings) {
    /** Asks the policy for its plan. Here and later, a {@link PolicyFault} is the policy's doing. */
    public PolicyExperiment(MatchingPolicy policy, FixtureJob job, ArrivalBudget budget) {
        this(
                job,
                budget,
                new Simulator(job.market()),
                PolicyFault.planOf(policy, job.market()),
                RunLengths.of(job.market()),
                new ArrayList<>());
    }

    /** Returns the same plan with a budget of its own. */
    PolicyExperiment withNewBudget(ArrivalBudget fresh) {
        return new PolicyExperiment(job, fresh, simulator, plan, lengths, new ArrayList<>());
    }

    public RunSeries series(RunLengths lengths, Seeds seeds) {
        return new RunSeries(simulator, plan, lengths, seeds, settings().threads(), budget::spend);
    }

    public RunSeries series(RunLengths lengths) {
        return series(lengths, Seeds.of(settings().seed()));
    }

    Run start(long number, double duration) {
        return simulator.start(plan, Seeds.of(settings().seed()), number, duration);
    }

    public double arrivalsIn(double time) {
        return time * ArrivalLaw.totalRate(job.market());
    }

    /** Returns how many runs a share of the remaining budget pays for. */
    long affordableRuns(RunLengths lengths, double share) {
        return budget.affordable(arrivalsIn(lengths.duration()), share);
    }

    RareArrivalControls rareControls() {
        return simulator.rareControls();
    }

    public BoundedFixture bounded() {
        return job.fixture();
    }

    public GateSettings settings() {
        return job.settings();
    }
}
