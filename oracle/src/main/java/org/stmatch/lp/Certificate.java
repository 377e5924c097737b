package org.stmatch.lp;

import org.stmatch.Bracket;
import org.stmatch.internal.Figures;
import org.stmatch.internal.Require;
import org.stmatch.market.Market;

/**
 * Judges rates and prices from any solver, in O(E log E) and with no solver of its own.
 *
 * @since 0.1.0
 */
public final class Certificate {
    private Certificate() {}

    /**
     * Returns the bound on the relaxation's value that the prices prove, rounded up. Any prices prove one: online
     * types earn w from each match and offline types r − w, and each side does its best alone.
     *
     * @throws IllegalArgumentException unless there is one finite price of at least 0 for each edge
     */
    public static double upperBound(Relaxation relaxation, Market market, double[] prices) {
        LpArrays program = LpArrays.ofAllEdges(relaxation, market);
        return DualBound.of(program, program.fromMarketOrder("price", prices));
    }

    /**
     * Returns the bracket round the relaxation's value that the rates and prices prove. Rates that exceed a row by
     * no more than one part in 10<sup>9</sup> are shrunk to fit.
     *
     * @throws IllegalArgumentException if the rates break a row by more, which the message names, or if a rate or a
     *     price is negative or not finite
     */
    public static Bracket check(Relaxation relaxation, Market market, double[] matchRates, double[] prices) {
        return LpSolution.of(relaxation, market, matchRates, prices).value();
    }

    /**
     * Returns the bracket of {@link #check} if its relative width is at most {@code gap}.
     *
     * @throws IllegalArgumentException if it is wider, or {@link #check} refuses the rates or prices
     */
    public static Bracket check(
            Relaxation relaxation, Market market, double[] matchRates, double[] prices, double gap) {
        Require.share("the gap", gap);
        Bracket value = check(relaxation, market, matchRates, prices);
        if (!(value.relativeWidth() <= gap)) {
            throw new IllegalArgumentException(
                    "the rates and prices for \"" + market.name() + "\" " + shortfall(value, gap));
        }
        return value;
    }

    static String shortfall(Bracket value, double gap) {
        return "prove only that the value is from " + Figures.significant(value.lower(), 12) + " to "
                + Figures.significant(value.upper(), 12) + ", where a relative gap of " + Figures.significant(gap, 3)
                + " is required";
    }
}
