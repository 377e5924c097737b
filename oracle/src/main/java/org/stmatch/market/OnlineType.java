package org.stmatch.market;

import org.stmatch.internal.Require;

/**
 * A kind of node that arrives as a Poisson process and is matched at once or lost: a rider, an organ, a buyer.
 *
 * @param name unique on its side of the market
 * @param arrivalRate arrivals per unit time (γ); finite and at least 0
 * @since 0.1.0
 */
public record OnlineType(String name, double arrivalRate) {
    /** Refuses a blank name and a rate out of range. */
    public OnlineType {
        Require.name("the name of a type", name);
        arrivalRate = Require.nonNegative("the arrivalRate of \"" + name + "\"", arrivalRate);
    }
}
