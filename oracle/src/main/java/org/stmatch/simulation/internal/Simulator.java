package org.stmatch.simulation.internal;

import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.policy.Plan;

/** The tables that all runs on one market share. */
@SuppressWarnings("ArrayRecordComponent") // The inner loop reads the rewards.
public record Simulator(Market market, ArrivalLaw law, double[] rewards, RareArrivalControls rareControls) {
    public Simulator(Market market) {
        this(
                market,
                new ArrivalLaw(market),
                market.edges().stream().mapToDouble(Edge::reward).toArray(),
                new RareArrivalControls(market));
    }

    /** Starts a run on Poisson arrivals, which can be played up to the given duration. */
    public Run start(Plan plan, Seeds seeds, long number, double duration) {
        return new Run(this, plan, new PoissonArrivals(law, seeds.pathSeed(), number, duration), seeds, number);
    }
}
