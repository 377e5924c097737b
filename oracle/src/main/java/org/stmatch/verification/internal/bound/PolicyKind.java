package org.stmatch.verification.internal.bound;

import java.util.Optional;
import org.stmatch.simulation.internal.scenario.Scenario;

/** Which interfaces a policy has. That decides which fixtures it can play, and in which form. */
public enum PolicyKind {
    MATCHING,
    POOL,
    BOTH;

    /** The share of every bound on a pool that static priorities earn, and that no policy can be sure to beat. */
    public static final double POOL_SHARE = 0.5;

    public static PolicyKind of(boolean matching, boolean pool) {
        return !pool ? MATCHING : matching ? BOTH : POOL;
    }

    /** Says why this kind cannot play a fixture, in words that follow its name. */
    public Optional<String> obstacle(Scenario fixture) {
        return fixture.matching()
                .choose(
                        () -> Optional.of("whose online types do not wait").filter(text -> this == POOL),
                        // A MatchingPolicy plays a pool through its reduction, which needs Poisson arrivals.
                        pool -> Optional.of("on whose log everyone waits")
                                .filter(text ->
                                        this == MATCHING && !fixture.arrivals().followRates()));
    }

    public boolean canPlay(Scenario fixture) {
        return obstacle(fixture).isEmpty();
    }
}
