package org.stmatch.reference;

import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.Figures;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;
import org.stmatch.market.PoolMarket;
import org.stmatch.market.internal.DirectedPool;

/**
 * The values behind the policy {@code static-priorities}, from a preprint by Arnosti, Niazadeh, Nuti and Simon (arXiv
 * 2610.12991). Each type has a value v, and a match has the surplus r − v<sub>i</sub> − v<sub>j</sub>. An arrival takes
 * the oldest node of the waiting type with the largest positive surplus, or else waits. By the preprint, that earns at
 * least Σ λv, which is at least half of what hindsight can.
 *
 * <p>That holds for values which solve its equations, so they are checked on each market. Immutable.
 *
 * @since 0.2.0
 */
public final class StaticPriorities {
    /** Round-off in a steep equation can keep the values this far from solving it. */
    private static final double MOST_ERROR = 1e-6;

    private final double[] values;
    private final double guaranteedGain;
    private final double hindsightBound;

    StaticPriorities(Market market, double[] values) {
        this.values = values;
        StaticEquations equations = new StaticEquations(market);
        equations.evaluate(values);
        double[] rates = ArrayMath.map(market.offlineTypes(), OfflineType::arrivalRate);
        double error = StaticValueSolver.errorOf(values, equations.image, rates);
        if (!(error <= MOST_ERROR)) {
            throw new IllegalStateException("the static priorities of \"" + market.name()
                    + "\" miss their equations by " + Figures.significant(error, 2)
                    + " of the gain, so their guarantee is not shown; the market's rates may be too far apart");
        }
        guaranteedGain = ArrayMath.dot(rates, values);
        hindsightBound = guaranteedGain + equations.surplusRate();
    }

    /**
     * Finds the values of a market in which everyone waits.
     *
     * @throws IllegalStateException if they fail their check
     */
    public static StaticPriorities of(PoolMarket market) {
        return of(new DirectedPool(market));
    }

    /** Finds the values of an ordinary market's offline types. Its online types do not wait, and have a value of 0. */
    public static StaticPriorities of(Market market) {
        return new StaticPriorities(market, StaticValueSolver.solve(market));
    }

    /** Returns the value of each type that waits. */
    public double[] values() {
        return values.clone();
    }

    /** Returns Σ λv, which the policy earns at least. */
    public double guaranteedGain() {
        return guaranteedGain;
    }

    /**
     * Returns the bound that the values prove on the offline LP, and so on hindsight. It is twice the guaranteed gain.
     */
    public double hindsightBound() {
        return hindsightBound;
    }
}
