package org.stmatch.simulation.internal;

import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.policy.Plan;

/** The tables that all runs on one market share. */
public final class Simulator {
    private final Market market;
    private final ArrivalLaw law;
    private final double[] rewards;
    private final Lookouts lookouts;

    public Simulator(Market market) {
        this.market = market;
        law = new ArrivalLaw(market);
        lookouts = new Lookouts(market);
        rewards = market.edges().stream().mapToDouble(Edge::reward).toArray();
    }

    /** Starts a run that can be played up to the given duration. */
    public Run start(Plan plan, Streams streams, long number, double duration) {
        return new Run(this, plan, streams, number, duration);
    }

    public Market market() {
        return market;
    }

    public Lookouts lookouts() {
        return lookouts;
    }

    ArrivalLaw law() {
        return law;
    }

    double[] rewards() {
        return rewards;
    }
}
