package org.stmatch.chains.internal.exact;

import java.util.Arrays;

/**
 * Exact LU factors within the state space's band. Each pivot is the sum of the rates that remain in its row, as in the
 * method of Grassmann, Taksar and Heyman, so nothing cancels however far apart the time scales are.
 */
final class BandedFactors implements Preconditioner {
    private final RateMatrix generator;
    private final int band;

    /** The rate from state s to state t is at {@code rates[s][band + t - s]}; the pivot takes the middle. */
    private final double[][] rates;

    BandedFactors(RateMatrix generator) {
        this.generator = generator;
        band = generator.space.bandwidth();
        rates = new double[generator.space.states()][2 * band + 1];
    }

    @Override
    public void factorise() {
        StateSpace space = generator.space;
        for (int state = 0; state < rates.length; state++) {
            Arrays.fill(rates[state], 0);
            for (int link = space.firstLink[state]; link < space.firstLink[state + 1]; link++) {
                int distance = state - space.below[link];
                rates[state][band - distance] = generator.downRates[link];
                rates[state - distance][band + distance] = generator.upRate(link);
            }
        }
        double[] discounts = new double[rates.length];
        for (int state = 0; state < rates.length; state++) {
            double[] row = rates[state];
            discounts[state] = generator.discount();
            for (int distance = Math.min(band, state); distance > 0; distance--) {
                double[] earlier = rates[state - distance];
                double factor = row[band - distance] / earlier[band];
                row[band - distance] = factor;
                discounts[state] += factor * discounts[state - distance];
                for (int column = band + 1; factor > 0 && column < row.length; column++) {
                    row[column - distance] += factor * earlier[column];
                }
            }
            row[band] = discounts[state];
            for (int column = band + 1; column < row.length; column++) {
                row[band] += row[column];
            }
        }
    }

    @Override
    public void solve(double[] source, double[] result) {
        for (int state = 0; state < rates.length; state++) {
            double sum = source[state];
            for (int distance = Math.min(band, state); distance > 0; distance--) {
                sum += rates[state][band - distance] * result[state - distance];
            }
            result[state] = sum;
        }
        for (int state = rates.length - 1; state >= 0; state--) {
            double sum = result[state];
            for (int distance = Math.min(band, rates.length - 1 - state); distance > 0; distance--) {
                sum += rates[state][band + distance] * result[state + distance];
            }
            result[state] = sum / rates[state][band];
        }
    }
}
