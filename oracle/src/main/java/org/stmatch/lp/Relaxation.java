package org.stmatch.lp;

import java.util.concurrent.CancellationException;
import org.stmatch.Bracket;
import org.stmatch.market.Market;
import org.stmatch.market.PoolMarket;
import org.stmatch.market.internal.DirectedPool;

/**
 * A linear program whose value bounds the gain of a class of policies.
 *
 * <p>Both maximise Σ r<sub>ij</sub> x<sub>ij</sub> over match rates x ≥ 0. No offline type is matched faster than it
 * arrives, and no online type is matched with a subset of its neighbours more often than one of them is present: see
 * {@link Separation}.
 *
 * <p>Solving is silent, safe from any thread, and gives the same bits on every JDK and any number of cores.
 *
 * @since 0.1.0
 */
public enum Relaxation {
    /**
     * TLP<sub>on</sub>, which bounds every policy that cannot see the future. It adds that an arrival takes a type no
     * more often than the mean length of that type's queue.
     */
    ONLINE,

    /** TLP<sub>off</sub>, which also bounds a matcher that knows every arrival and departure in advance. */
    OFFLINE;

    /**
     * Returns a solution that is certified to a relative gap of 1e-7, or 1e-6 on markets of over 2,000 edges.
     * Edges of reward 0 get no flow.
     *
     * @throws UncertifiedException if that gap cannot be proved
     * @throws CancellationException if the thread is interrupted
     */
    public LpSolution solve(Market market) {
        return solve(market, LpOptions.defaults());
    }

    /**
     * Returns a solution that is certified to the gap that the options ask for.
     *
     * @throws UncertifiedException if that gap cannot be proved within the options' limits
     * @throws CancellationException if the thread is interrupted
     */
    public LpSolution solve(Market market, LpOptions options) {
        return CertifiedSolve.run(LpArrays.ofEarningEdges(this, market), options)
                .certified()
                .best();
    }

    /**
     * Returns the certified solution of this program for a market in which everyone waits. It bounds policies that
     * delay or batch their matches too. The default gap is 1e-6, or 1e-5 on over 1,000 links.
     *
     * @throws UncertifiedException if the default gap cannot be proved
     * @since 0.2.0
     */
    public PoolSolution solvePool(PoolMarket market) {
        return solvePool(market, LpOptions.defaults());
    }

    /**
     * Returns the same, certified to the gap that the options ask for.
     *
     * @since 0.2.0
     */
    public PoolSolution solvePool(PoolMarket market, LpOptions options) {
        return CertifiedSolve.run(LpArrays.ofEarningEdges(this, new DirectedPool(market)), options)
                .certified()
                .bestOfPool();
    }

    /**
     * Solves like {@link #solve(Market, LpOptions)}, but at a limit or an interrupt returns the best that it has. The
     * rates are feasible and the bracket is true, however wide. An interrupted thread stays interrupted.
     */
    public LpSolution attempt(Market market, LpOptions options) {
        return CertifiedSolve.run(LpArrays.ofEarningEdges(this, market), options)
                .best();
    }

    /**
     * Returns the value of the weaker program that has no subset rows, and only keeps each online type from being
     * matched faster than it arrives.
     *
     * @throws UncertifiedException if the default gap cannot be proved
     */
    public Bracket valueWithoutSubsetRows(Market market) {
        return CertifiedSolve.run(LpArrays.withoutSubsetRows(this, market), LpOptions.defaults())
                .certified()
                .value();
    }
}
