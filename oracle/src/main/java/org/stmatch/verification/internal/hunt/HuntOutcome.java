package org.stmatch.verification.internal.hunt;

import java.util.Optional;
import org.stmatch.market.Market;
import org.stmatch.market.MarketModel;
import org.stmatch.verification.HuntResult;
import org.stmatch.verification.PolicyResult;
import org.stmatch.verification.Verdict;

/** The data behind {@link HuntResult}. */
public record HuntOutcome(
        String policy,
        Verdict verdict,
        String message,
        Optional<MarketModel> counterexampleModel,
        Optional<MarketModel> worstModel,
        Optional<PolicyResult> worstResult,
        int marketsTried)
        implements HuntResult {
    @Override
    public Optional<Market> counterexample() {
        return counterexampleModel.filter(Market.class::isInstance).map(Market.class::cast);
    }

    @Override
    public Optional<Market> worstMarket() {
        return worstModel.filter(Market.class::isInstance).map(Market.class::cast);
    }

    HuntOutcome withLine(String line) {
        return new HuntOutcome(
                policy, verdict, message + "\n" + line, counterexampleModel, worstModel, worstResult, marketsTried);
    }
}
