package org.stmatch.chains;

import org.stmatch.Bracket;
import org.stmatch.chains.internal.queuebound.QueueBoundSolver;
import org.stmatch.lp.LpSolution;
import org.stmatch.market.Market;

/**
 * A bound on the online optimum that is sharper than the LP's, for markets of any size.
 *
 * <p>Put a price w ≥ 0 on each edge. Each online type earns at most the highest price among its neighbours that are
 * present, and each offline type at most what a single queue can make of the rewards r - w, which is solved exactly.
 * The sum bounds every online policy, whatever the prices. The queue bound is the least such sum; the search for it
 * starts from the LP's prices, and stops at a relative gap of 1e-7 or after a fixed amount of work.
 *
 * @since 0.1.0
 */
public final class QueueBound {
    private static final double GAP = 1e-7;

    private final Market market;
    private final Bracket value;
    private final double[] prices;

    private QueueBound(LpSolution solution) {
        market = solution.market();
        QueueBoundSolver solver = new QueueBoundSolver(solution);
        Bracket found = solver.run(GAP);
        double upper = Math.min(found.upper(), solution.value().upper());
        value = new Bracket(Math.min(found.lower(), upper), upper);
        prices = solver.bestPrices();
    }

    /** Tightens a solution of either relaxation. The online one is the better start. */
    public static QueueBound of(LpSolution solution) {
        return new QueueBound(solution);
    }

    /** Returns the market that is bounded. */
    public Market market() {
        return market;
    }

    /**
     * Returns a bracket round the least sum over all prices. No online policy earns more than the upper end, which is
     * never above the LP's. The lower end only says that no prices prove less: it is no gain that a policy reaches.
     */
    public Bracket value() {
        return value;
    }

    /** Returns the best prices found, one for each edge. */
    public double[] prices() {
        return prices.clone();
    }
}
