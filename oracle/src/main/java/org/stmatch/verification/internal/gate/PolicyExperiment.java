package org.stmatch.verification.internal.gate;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Function;
import org.stmatch.internal.Caller;
import org.stmatch.simulation.internal.AgeingProbe;
import org.stmatch.simulation.internal.PolicyFault;
import org.stmatch.simulation.internal.Run;
import org.stmatch.simulation.internal.RunFactory;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.RunMeter;
import org.stmatch.simulation.internal.RunSeries;
import org.stmatch.simulation.internal.Simulator;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.simulation.internal.waits.WaitWatch;
import org.stmatch.verification.internal.bound.BoundedFixture;
import org.stmatch.verification.internal.model.FixtureJob;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.model.NamedPolicy;

/** One policy on one fixture: what its gates share. */
public record PolicyExperiment(
        FixtureJob job,
        ArrivalBudget budget,
        RunMeter meter,
        Simulator simulator,
        RunFactory runFactory,
        Set<String> warnings)
        implements AutoCloseable {
    /** Asks the policy for its plan. Here and later, a {@link PolicyFault} is the policy's doing. */
    public PolicyExperiment(NamedPolicy policy, FixtureJob job, ArrivalBudget budget) {
        this(
                job,
                budget,
                budget.meter(),
                new Simulator(job.scenario()),
                policy.planFor(job.scenario()),
                new LinkedHashSet<>());
    }

    /** Returns the same for a policy to compare with, which has the same clock but spends nothing of the budget. */
    PolicyExperiment forRival(NamedPolicy rival) {
        return new PolicyExperiment(
                job, budget, budget.rivalMeter(), simulator, rival.planFor(job.scenario()), warnings);
    }

    /** Returns the same plan and warnings with a budget of its own. */
    PolicyExperiment withNewBudget(ArrivalBudget fresh) {
        return new PolicyExperiment(job, fresh, fresh.meter(), simulator, runFactory, warnings);
    }

    RunSeries series(RunLengths lengths, long seed) {
        return new RunSeries(simulator, runFactory, lengths, seed, settings().threads(), meter);
    }

    public RunSeries series(RunLengths lengths) {
        return series(lengths, settings().seed());
    }

    <T> AgeingProbe<T> probe(RunLengths lengths, WaitWatch watch, Function<Run, T> summarise) {
        return new AgeingProbe<>(simulator, runFactory, lengths, settings().seed(), meter, watch, summarise);
    }

    Run start(long seed, long number, double duration) {
        return simulator.start(runFactory, seed, number, duration, meter);
    }

    public double arrivalsIn(double time) {
        return time * simulator.law().totalRate();
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    public BoundedFixture bounded() {
        return job.fixture();
    }

    Scenario scenario() {
        return job.scenario();
    }

    Caller caller() {
        return settings().caller();
    }

    public GateSettings settings() {
        return job.settings();
    }

    /** Ends the plan, and those of its runs that are still open. */
    @Override
    public void close() {
        runFactory.close();
    }
}
