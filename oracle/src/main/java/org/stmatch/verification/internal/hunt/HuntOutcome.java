package org.stmatch.verification.internal.hunt;

import java.util.Optional;
import org.stmatch.market.Market;
import org.stmatch.verification.HuntResult;
import org.stmatch.verification.PolicyResult;
import org.stmatch.verification.Verdict;

/** The data behind {@link HuntResult}. */
public record HuntOutcome(
        String policy,
        Verdict verdict,
        String message,
        Optional<Market> counterexample,
        Optional<Market> worstMarket,
        Optional<PolicyResult> worstResult,
        int marketsTried)
        implements HuntResult {}
