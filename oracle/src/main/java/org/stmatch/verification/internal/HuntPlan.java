package org.stmatch.verification.internal;

import java.util.List;
import java.util.Optional;
import org.stmatch.internal.Require;
import org.stmatch.market.Market;
import org.stmatch.verification.Benchmark;

/**
 * What a hunt looks for.
 *
 * @param starts markets to search from, beside random ones; large ones are passed over
 * @param compareWith if present, the hunt seeks the largest deficit against it, and not the lowest ratio
 * @param arrivals the search's budget; confirming and shrinking a find come on top
 */
public record HuntPlan(
        List<Market> starts, Benchmark benchmark, double minRatio, Optional<NamedPolicy> compareWith, long arrivals) {
    public static final long DEFAULT_ARRIVALS = 600_000_000;

    public HuntPlan {
        Require.share("minRatio", minRatio);
        Require.atLeast("the hunt's budget of arrivals", arrivals, 1);
        starts = List.copyOf(starts);
    }
}
