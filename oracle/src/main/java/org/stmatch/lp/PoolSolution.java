package org.stmatch.lp;

import java.util.Arrays;
import org.stmatch.Bracket;
import org.stmatch.internal.Figures;
import org.stmatch.internal.Require;
import org.stmatch.market.PoolMarket;
import org.stmatch.market.internal.DirectedPool;

/**
 * Feasible match rates for a market in which everyone waits, with the prices and worths that prove how near the optimum
 * they are. Immutable.
 *
 * <p>Rates and prices have two entries for each link k: entry 2k is for the matches in which its first type arrived
 * first, and entry 2k + 1 for those in which its second did. For a type's link with itself, the second entry is 0.
 *
 * @since 0.2.0
 */
public final class PoolSolution {
    private final PoolMarket market;
    private final Relaxation relaxation;
    private final Bracket value;
    private final double[] matchRates;
    private final double[] prices;
    private final double[] worths;

    PoolSolution(LpArrays program, double[] rates, double[] prices, double[] worths, Bracket value) {
        DirectedPool directed = (DirectedPool) program.market;
        market = directed.pool();
        relaxation = program.relaxation;
        this.value = value;
        this.worths = worths;
        matchRates = directed.byLink(program.toMarketOrder(rates, edge -> 0));
        // An edge that is left out earns nothing; the price keeps it out of both halves of the certificate.
        this.prices = directed.byLink(
                program.toMarketOrder(prices, edge -> program.onlineRate[edge.online()] > 0 ? 0 : edge.reward()));
    }

    /**
     * Judges rates, prices and worths from any solver. Any prices and worths of at least 0 prove an upper end: the
     * later node of a match is paid its type's worth and the price, and the earlier one does its best with the rest.
     *
     * @throws IllegalArgumentException if the rates break a row by over one part in 10<sup>9</sup>, or a figure is
     *     negative or not finite
     */
    public static PoolSolution of(
            Relaxation relaxation, PoolMarket market, double[] matchRates, double[] prices, double[] worths) {
        if (matchRates.length != 2 * market.links().size()
                || prices.length != matchRates.length
                || worths.length != market.types().size()) {
            throw new IllegalArgumentException("\"" + market.name() + "\" needs "
                    + 2 * market.links().size() + " match rates, as many prices, and "
                    + market.types().size() + " worths");
        }
        DirectedPool directed = new DirectedPool(market);
        LpArrays program = LpArrays.ofAllEdges(relaxation, directed);
        double[] rates = program.fromMarketOrder("match rate", directed.byEdge(matchRates));
        double[] ownPrices = program.fromMarketOrder("price", directed.byEdge(prices));
        double[] ownWorths = Arrays.stream(worths)
                .map(worth -> Require.nonNegative("a worth", worth))
                .toArray();
        Feasibility.require(program, rates);
        double lower = Feasibility.repair(program, rates);
        return new PoolSolution(
                program, rates, ownPrices, ownWorths, new Bracket(lower, DualBound.of(program, ownPrices, ownWorths)));
    }

    /** Returns the market that was solved. */
    public PoolMarket market() {
        return market;
    }

    /** Returns a bracket round the program's optimum: what the rates earn, and what the prices and worths prove. */
    public Bracket value() {
        return value;
    }

    /** Returns the matches per unit time (y), two entries for each link. */
    public double[] matchRates() {
        return matchRates.clone();
    }

    /** Returns the prices (w), two entries for each link. */
    public double[] prices() {
        return prices.clone();
    }

    /** Returns what a further node of each type would be worth to the program. */
    public double[] worths() {
        return worths.clone();
    }

    @Override
    public String toString() {
        return "PoolSolution[" + market.name() + ", " + relaxation + ", " + Figures.significant(value.lower(), 10)
                + " to " + Figures.significant(value.upper(), 10) + "]";
    }
}
