package org.stmatch.verification.internal.overview;

import java.util.List;
import java.util.Optional;
import org.stmatch.Interval;
import org.stmatch.lp.LpSolution;
import org.stmatch.market.Market;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.simulation.HindsightOptimum;
import org.stmatch.simulation.internal.hindsight.WindowedHindsight;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.Benchmark;
import org.stmatch.verification.internal.bound.BenchmarkMethod;
import org.stmatch.verification.internal.bound.BoundedFixture;
import org.stmatch.verification.internal.gate.FixtureCheck;
import org.stmatch.verification.internal.model.FixtureJob;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.model.NamedPolicy;

/** Two figures that are simulated, with a fixed seed and a budget of a few seconds. */
public final class SimulatedBounds {
    public static final double ALPHA = GateSettings.DEFAULT_ALPHA;

    private static final long POLICY_ARRIVALS = 20_000_000;

    private static final double WIDEST_USEFUL_INTERVAL = 0.5;

    private SimulatedBounds() {}

    static Interval correlatedProposals(LpSolution solution) {

        GateSettings quick =
                GateSettings.defaults().withMaxArrivals(POLICY_ARRIVALS).withPrecision(GateSettings.DEFAULT_PRECISION);
        BoundedFixture bounded = new BoundedFixture(
                Scenario.of(solution.market()),
                Benchmark.ONLINE_LP,
                solution.value().upper(),
                0,
                0,
                solution.matchRates(),
                List.of());
        NamedPolicy policy = new NamedPolicy("correlated-proposals", ReferencePolicies.correlatedProposals(solution));
        return new FixtureCheck(new FixtureJob(bounded, 0, quick), unused -> {})
                .check(policy, Optional.empty(), Optional.empty())
                .gain()
                .orElseThrow(() -> new BoundsCollector.LeftOut(
                        "it needs a long simulation; verify the policy correlated-proposals"));
    }

    static Interval hindsight(Market market) {
        Optional<String> obstacle = WindowedHindsight.obstacle(market);
        if (obstacle.isPresent()) {
            throw new BoundsCollector.LeftOut(obstacle.get());
        }
        Interval gain = HindsightOptimum.estimate(market, BenchmarkMethod.SEED, ALPHA);
        if (gain.upper() - gain.lower() > WIDEST_USEFUL_INTERVAL * gain.upper()) {
            throw new BoundsCollector.LeftOut("it needs a long simulation; see HindsightOptimum in the library");
        }
        return gain;
    }
}
