package org.stmatch.market;

import org.stmatch.internal.Require;

/**
 * A kind of node that arrives as a Poisson process and waits an exponential time: a driver, a patient, a good.
 *
 * @param name unique on its side of the market
 * @param arrivalRate arrivals per unit time (λ); finite and at least 0
 * @param departureRate one over the mean time that a node waits before it leaves unmatched (μ), so 0.25 for a mean of
 *     4; finite and above 0
 * @since 0.1.0
 */
public record OfflineType(String name, double arrivalRate, double departureRate) {
    /** Refuses a blank name and rates out of range. */
    public OfflineType {
        Require.name("the name of a type", name);
        arrivalRate = Require.nonNegative("the arrivalRate of \"" + name + "\"", arrivalRate);
        Require.positive("the departureRate of \"" + name + "\"", departureRate);
    }
}
