package org.stmatch.verification.internal.stats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BettingBoundTest {
    /**
     * The worst case for a lower end: each run earns all or nothing, and the test stops whenever it can. The chance
     * that it ever passes the true mean is summed exactly.
     */
    @ParameterizedTest
    @CsvSource({"0.6, 0.001", "0.6, 0.2", "0.95, 0.05", "0.1, 0.05"})
    void neverPassesTheMeanMoreOftenThanAlphaHoweverOftenItLooks(double mean, double alpha) {
        int runs = 150;
        double[] chanceByOnes = new double[runs + 1];
        chanceByOnes[0] = 1;
        double missed = 0;
        for (int count = 1; count <= runs; count++) {
            for (int ones = count; ones >= 0; ones--) {
                chanceByOnes[ones] = (1 - mean) * chanceByOnes[ones] + (ones > 0 ? mean * chanceByOnes[ones - 1] : 0);
                if (chanceByOnes[ones] > 0 && boundOf(ones, count - ones).lowerEnd(alpha) > mean) {
                    missed += chanceByOnes[ones];
                    chanceByOnes[ones] = 0;
                }
            }
        }

        assertThat(missed).isBetween(alpha / 5, alpha);
    }

    /** No test can do with fewer than 14 runs: a mean of 0.6 gives 13 ones in a row with a chance above 0.001. */
    @Test
    void needsHardlyMoreRunsThanAnyTestCould() {
        assertThat(boundOf(13, 0).lowerEnd(0.001)).isLessThan(0.6);
        assertThat(boundOf(15, 0).lowerEnd(0.001)).isGreaterThan(0.6);
        assertThat(boundOf(8, 0).countToReach(0.6, 0.001)).isBetween(14.0, 16.0);
    }

    private static BettingBound boundOf(int ones, int zeros) {
        BettingBound bound = new BettingBound();
        IntStream.range(0, ones + zeros).forEach(index -> bound.add(index < ones ? 1 : 0));
        return bound;
    }
}
