package org.stmatch.verification.internal.model;

import org.stmatch.market.Market;
import org.stmatch.verification.internal.bound.BoundedFixture;

/**
 * All that the gates need to judge a policy on one fixture.
 *
 * @param minRatio the share of the bound to reach; 0 turns that gate off
 * @param settings with this fixture's share of {@code alpha}
 */
public record FixtureJob(BoundedFixture fixture, double minRatio, GateSettings settings) {
    public Market market() {
        return fixture.market();
    }
}
