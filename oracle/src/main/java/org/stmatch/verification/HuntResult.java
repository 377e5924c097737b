package org.stmatch.verification;

import java.util.Optional;
import org.stmatch.market.Market;
import org.stmatch.market.MarketModel;

/**
 * What a {@link Hunt} found. Made by the library, and not for users to implement.
 *
 * @since 0.1.0
 */
public interface HuntResult {
    /** Returns the policy's name. */
    String policy();

    /** Returns FAIL for a confirmed find, and PASS if the budget was spent without one. A PASS is no proof. */
    Verdict verdict();

    /** Returns the find, or else the worst that was seen, in a few lines. */
    String message();

    /** Returns the shrunk market on which {@link PolicyCheck} fails the policy, if one was found. */
    Optional<Market> counterexample();

    /** Returns the counterexample, or else the market on which the policy did worst. */
    Optional<Market> worstMarket();

    /**
     * Returns {@link #counterexample()} for either kind of policy. For a pool policy, that one is always empty.
     *
     * @since 0.2.0
     */
    default Optional<MarketModel> counterexampleModel() {
        return counterexample().map(market -> market);
    }

    /**
     * Returns {@link #worstMarket()} for either kind of policy.
     *
     * @since 0.2.0
     */
    default Optional<MarketModel> worstModel() {
        return worstMarket().map(market -> market);
    }

    /** Returns the check of the policy on that market, on sample paths that the search did not see. */
    Optional<PolicyResult> worstResult();

    /** Returns how many markets were simulated. */
    int marketsTried();
}
