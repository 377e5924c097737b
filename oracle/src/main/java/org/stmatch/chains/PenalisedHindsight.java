package org.stmatch.chains;

import java.util.Optional;
import org.stmatch.Interval;
import org.stmatch.chains.internal.exact.Submarket;
import org.stmatch.chains.internal.penalised.Effort;
import org.stmatch.chains.internal.penalised.FlatMarket;
import org.stmatch.chains.internal.penalised.PenalisedBound;
import org.stmatch.internal.Require;
import org.stmatch.market.Market;

/**
 * A bound on the online optimum that is close to it on markets of any size, though only the upper end of a confidence
 * interval.
 *
 * <p>A planner sees the whole future, but pays penalties whose mean is 0 for any policy that does not. What it still
 * earns on average therefore bounds every policy. The penalties are tuned on some sample paths, and the planner is
 * measured on others. Effort is counted in steps, so a seed gives the same figures on any machine.
 *
 * @since 0.2.0
 */
public final class PenalisedHindsight {
    private static final double LEAST_EFFORT = 0.1;
    private static final double MOST_EFFORT = 100;

    private PenalisedHindsight() {}

    /** Says at once why the bound of this market is too costly to estimate, or returns empty if it is not. */
    public static Optional<String> obstacle(Market market) {
        return new Effort(new FlatMarket(Submarket.merged(market))).obstacle();
    }

    /** Estimates the bound with the default effort; see {@link #estimate(Market, long, double, double)}. */
    public static Interval estimate(Market market, long seed, double alpha) {
        return estimate(market, seed, alpha, 1);
    }

    /**
     * Estimates what the penalised planner earns in a unit of time. No online policy earns more than the upper end.
     * The lower end says how much of that is noise: it is no gain that a policy reaches.
     *
     * @param alpha the chance that the interval misses
     * @param effort a multiple of the default, from 0.1 to 100; time grows in proportion
     * @throws IllegalArgumentException at once, if there is an {@link #obstacle}
     */
    public static Interval estimate(Market market, long seed, double alpha, double effort) {
        Require.properShare("alpha", alpha);
        if (!(effort >= LEAST_EFFORT && effort <= MOST_EFFORT)) {
            throw new IllegalArgumentException(
                    "the effort is a multiple of the default, from 0.1 to 100, but is " + effort);
        }
        Market merged = Submarket.merged(market);
        if (merged.edges().isEmpty()) {
            return new Interval(0, 0, 0);
        }
        FlatMarket flat = new FlatMarket(merged);
        new Effort(flat).obstacle().ifPresent(reason -> {
            throw new IllegalArgumentException("no penalised hindsight bound for \"" + market.name() + "\": " + reason
                    + "; use the queue bound instead");
        });
        return new PenalisedBound(flat, QueuePrices.of(merged)::worth, seed, new Effort(flat, effort))
                .measure(alpha / 2);
    }
}
