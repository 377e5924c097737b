package org.stmatch.lp;

import org.stmatch.Bracket;
import org.stmatch.internal.Figures;
import org.stmatch.market.Market;

/**
 * Feasible match rates for a {@link Relaxation}, with prices that prove how near the optimum they are. Immutable.
 *
 * @since 0.1.0
 */
public final class LpSolution {
    private static final double NEARLY_CERTAIN = 1 - 1e-9;

    private final Relaxation relaxation;
    private final Market market;
    private final Bracket value;
    private final double[] matchRates;
    private final double[] prices;
    private final double[] proposalProbabilities;

    /** Takes rates and prices in the order of the program's own edges. */
    LpSolution(LpArrays program, double[] rates, double[] prices, Bracket value) {
        this.relaxation = program.relaxation;
        this.market = program.market;
        this.value = value;
        this.matchRates = program.toMarketOrder(rates, edge -> 0);
        // An edge that is left out earns nothing; the price keeps it out of both halves of the certificate.
        this.prices = program.toMarketOrder(prices, edge -> program.onlineRate[edge.online()] > 0 ? 0 : edge.reward());
        this.proposalProbabilities = program.toMarketOrder(proposalProbabilities(program, rates), edge -> 0);
    }

    /**
     * Returns a solution with the caller's own rates, which need not be optimal. The prices, and so the upper end of
     * {@link #value()}, come from solving the relaxation.
     *
     * @throws IllegalArgumentException if the rates are infeasible; see {@link Certificate#check}
     */
    public static LpSolution of(Relaxation relaxation, Market market, double[] matchRates) {
        return of(relaxation, market, matchRates, relaxation.attempt(market, LpOptions.defaults()).prices);
    }

    /**
     * Returns a solution with the caller's own rates and prices. No solver runs.
     *
     * @throws IllegalArgumentException if the rates are infeasible or a price is negative; see {@link
     *     Certificate#check}
     */
    public static LpSolution of(Relaxation relaxation, Market market, double[] matchRates, double[] prices) {
        LpArrays program = LpArrays.ofAllEdges(relaxation, market);
        double[] rates = program.fromMarketOrder("match rate", matchRates);
        double[] ownPrices = program.fromMarketOrder("price", prices);
        Feasibility.require(program, rates);
        double lower = Feasibility.repair(program, rates);
        return new LpSolution(program, rates, ownPrices, new Bracket(lower, DualBound.of(program, ownPrices)));
    }

    private static double[] proposalProbabilities(LpArrays program, double[] rates) {
        double[] probabilities = new double[rates.length];
        for (int i = 0; i < program.offlineCount; i++) {
            double supply = program.capped ? Feasibility.meanQueue(program, rates, i) : program.presence[i];
            for (int k = program.offlineStart[i]; k < program.offlineStart[i + 1]; k++) {
                int e = program.byOffline[k];
                if (rates[e] > 0) {
                    double probability = rates[e] / program.onlineRate[program.online[e]] / supply;
                    probabilities[e] = probability < NEARLY_CERTAIN ? probability : 1;
                }
            }
        }
        return probabilities;
    }

    /** Returns the market that was solved. */
    public Market market() {
        return market;
    }

    /** Returns the program that was solved. */
    public Relaxation relaxation() {
        return relaxation;
    }

    /**
     * Returns a bracket round the program's optimum. The lower end is what the rates earn and the upper end is what
     * the prices prove, each rounded outward.
     */
    public Bracket value() {
        return value;
    }

    /** Returns the matches per unit time along each edge (x). */
    public double[] matchRates() {
        return matchRates.clone();
    }

    /** Returns the price of each edge (w), from which {@link Certificate#upperBound} proves the upper end. */
    public double[] prices() {
        return prices.clone();
    }

    /**
     * Returns, for each edge, the chance that a waiting node proposes to an arrival (p), from 0 to 1. It is x/(γz)
     * for {@link Relaxation#ONLINE}, where z is the planned mean queue, and x/(γ(1 − e<sup>−λ/μ</sup>)) for {@link
     * Relaxation#OFFLINE}. An edge without flow has 0, and a chance within 1e-9 of 1 is 1.
     */
    public double[] proposalProbabilities() {
        return proposalProbabilities.clone();
    }

    @Override
    public String toString() {
        return "LpSolution[" + market.name() + ", " + relaxation + ", " + Figures.significant(value.lower(), 10)
                + " to " + Figures.significant(value.upper(), 10) + "]";
    }
}
