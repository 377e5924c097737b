package org.stmatch.testing;

import net.jqwik.api.Arbitrary;
import net.jqwik.api.FixedSeedMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.stmatch.market.Market;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.verification.PolicyCheck;

/**
 * A jqwik property for a policy: on generated markets it makes only legal matches and reaches its share of the bound.
 * A failing market is shrunk.
 *
 * <pre>{@code
 * class NearestVanTest implements PolicyContract {
 *     public MatchingPolicy policy() {
 *         return new NearestVan();
 *     }
 * }
 * }</pre>
 *
 * @since 0.1.0
 */
public interface PolicyContract {
    /** Returns the policy to test. */
    MatchingPolicy policy();

    /** Changes the check that each market gets, for example its {@code minRatio} or {@code maxArrivals}. */
    default PolicyCheck configure(PolicyCheck check) {
        return check;
    }

    /** Returns the markets to generate. */
    @Provide
    default Arbitrary<Market> markets() {
        return MarketArbitraries.markets();
    }

    /**
     * Checks one market, and stops at the verdict. Each check has an alpha of 1e-6, so a false alarm
     * over all markets has a chance under 0.001.
     */
    @Property(tries = 100, seed = "1", whenFixedSeed = FixedSeedMode.ALLOW)
    default void policyReachesItsShareOfTheBound(@ForAll("markets") Market market) {
        configure(PolicyCheck.of(policy()).alpha(1e-6).precision(1)).on(market).verify();
    }
}
