package org.stmatch.testing;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.FixedSeedMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.stmatch.market.MarketModel;
import org.stmatch.policy.PoolPolicy;
import org.stmatch.verification.PolicyCheck;

/**
 * {@link PolicyContract} for a pool policy: on generated markets it makes only legal calls and reaches half of the
 * bound.
 *
 * @since 0.2.0
 */
public interface PoolPolicyContract {
    /** Returns the policy to test. */
    PoolPolicy policy();

    /** Changes the check that each market gets, for example its {@code minRatio} or {@code maxArrivals}. */
    default PolicyCheck configure(PolicyCheck check) {
        return check;
    }

    /**
     * Returns the markets to generate. For a matcher that needs two sides, return {@link
     * MarketArbitraries#twoSidedMarkets()}.
     */
    @Provide
    default Arbitrary<? extends MarketModel> markets() {
        return Arbitraries.oneOf(MarketArbitraries.twoSidedMarkets(), MarketArbitraries.generalMarkets());
    }

    /** Checks one market, with the error rate of {@link PolicyContract}. */
    @Property(tries = 100, seed = "1", whenFixedSeed = FixedSeedMode.ALLOW)
    default void policyReachesItsShareOfTheBound(@ForAll("markets") MarketModel market) {
        configure(PolicyCheck.ofPool(policy()).alpha(1e-6).precision(1))
                .on(market)
                .verify();
    }
}
