package org.stmatch.verification.internal.model;

import org.stmatch.market.Market;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.internal.bound.BoundedFixture;
import org.stmatch.verification.internal.targets.FixtureTargets;

/**
 * All that the gates need to judge a policy on one fixture.
 *
 * @param minRatio the share of the bound to reach; 0 turns that gate off
 * @param suiteSize how many fixtures share {@code alpha}
 */
public record FixtureJob(
        BoundedFixture fixture, double minRatio, GateSettings settings, int suiteSize, FixtureTargets targets) {
    /** Makes the job for a fixture that stands alone, and has no targets. */
    public FixtureJob(BoundedFixture fixture, double minRatio, GateSettings settings) {
        this(fixture, minRatio, settings, 1, FixtureTargets.NONE);
    }

    public Scenario scenario() {
        return fixture.scenario();
    }

    public Market market() {
        return fixture.market();
    }
}
