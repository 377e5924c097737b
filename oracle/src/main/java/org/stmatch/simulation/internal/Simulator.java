package org.stmatch.simulation.internal;

import org.stmatch.internal.RandomStream;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.policy.Plan;

/** The tables that all runs on one market share. */
@SuppressWarnings("ArrayRecordComponent") // The inner loop reads the rewards.
public record Simulator(Market market, ArrivalLaw law, double[] rewards, RareArrivalControls rareControls) {
    private static final long POLICY_KEY = 1;

    public Simulator(Market market) {
        this(
                market,
                new ArrivalLaw(market),
                market.edges().stream().mapToDouble(Edge::reward).toArray(),
                new RareArrivalControls(market));
    }

    /** Starts a run on Poisson arrivals, which can be played up to the given duration. */
    public Run start(Plan plan, Seeds seeds, long number, double duration, RunMeter meter) {
        ArrivalSource source = new PoissonArrivals(law, seeds.pathSeed(), number, duration);
        return new Run(
                this,
                plan,
                source,
                RandomStream.of(seeds.policySeed(), POLICY_KEY, number),
                meter,
                seeds.pathSeed(),
                number);
    }
}
