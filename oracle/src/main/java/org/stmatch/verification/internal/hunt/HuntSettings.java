package org.stmatch.verification.internal.hunt;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.stmatch.internal.Require;
import org.stmatch.market.Market;
import org.stmatch.market.MarketModel;
import org.stmatch.market.TwoSidedMarket;
import org.stmatch.market.internal.MarketParts.Form;
import org.stmatch.verification.Benchmark;
import org.stmatch.verification.internal.bound.PolicyKind;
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
        List<MarketModel> starts,
        Benchmark benchmark,
        OptionalDouble minRatio,
        Optional<NamedPolicy> compareWith,
        long arrivals) {
    public static final long DEFAULT_ARRIVALS = 600_000_000;

    public HuntSettings {

        Require.atLeast("the hunt's budget of arrivals", arrivals, 1);
        starts = List.copyOf(starts);
    }

    /** Returns the share of the bound to reach, which is none when the policy is held to another. */
    double requiredRatio(NamedPolicy policy) {
        return compareWith.isPresent()
                ? 0
                : minRatio.orElse(policy.pool().isPresent() ? PolicyKind.POOL_SHARE : benchmark.defaultMinRatio());
    }

    /** Returns the starts of the kind that the hunt searches for this policy. Of a replay, only the rates count. */
    List<MarketModel> startsFor(NamedPolicy policy) {
        return starts.stream()
                .filter(model -> model instanceof Market != policy.pool().isPresent())
                .toList();
    }

    /** A matcher that has only been given markets with two sides may rely on them. */
    List<Form> formsFor(NamedPolicy policy) {
        if (policy.pool().isEmpty()) {
            return List.of(Form.ONE_SIDED);
        }
        List<MarketModel> own = startsFor(policy);
        return !own.isEmpty() && own.stream().allMatch(TwoSidedMarket.class::isInstance)
                ? List.of(Form.TWO_SIDED)
                : List.of(Form.TWO_SIDED, Form.GENERAL);
    }
}
