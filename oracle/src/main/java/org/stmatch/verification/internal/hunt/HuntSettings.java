package org.stmatch.verification.internal.hunt;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.stmatch.internal.Require;
import org.stmatch.logs.ReplayMarket;
import org.stmatch.market.Market;
import org.stmatch.verification.Benchmark;
import org.stmatch.verification.internal.model.NamedPolicy;

/**
 * What a hunt looks for.
 *
 * @param starts markets to search from, beside random ones; large ones are passed over
 * @param minRatio the share under which a market is a find; empty for the proved one
 * @param compareWith if present, the hunt seeks the largest deficit against it, and not the lowest ratio
 * @param arrivals the search's budget; confirming and shrinking a find come on top
 */
public record HuntSettings(
        List<Market> starts,
        Benchmark benchmark,
        OptionalDouble minRatio,
        Optional<NamedPolicy> compareWith,
        long arrivals) {
    public static final long DEFAULT_ARRIVALS = 600_000_000;

    public HuntSettings {

        Require.atLeast("the hunt's budget of arrivals", arrivals, 1);
        starts = starts.stream()
                .map(market -> market instanceof ReplayMarket replay ? replay.rates() : market)
                .toList();
    }

    /** Returns the share of the bound to reach, which is none when the policy is held to another. */
    double requiredRatio() {
        return compareWith.isPresent() ? 0 : minRatio.orElse(benchmark.defaultMinRatio());
    }
}
