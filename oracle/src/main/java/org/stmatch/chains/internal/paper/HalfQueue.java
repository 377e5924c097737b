package org.stmatch.chains.internal.paper;

import java.util.List;

/**
 * One half of the offline types that have the same patience and neighbours.
 *
 * @param demand the sum of the neighbours' arrival rates (Γ)
 */
public record HalfQueue(double arrivalRate, double departureRate, double demand, List<Integer> neighbours) {
    public double topMean() {
        return arrivalRate / (departureRate + demand);
    }
}
