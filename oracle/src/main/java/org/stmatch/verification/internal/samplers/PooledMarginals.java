package org.stmatch.verification.internal.samplers;

import java.util.Arrays;
import org.stmatch.sampling.internal.Probabilities;
import org.stmatch.verification.SamplerProperty;

/**
 * A run of indexes whose marginals are tested together, which shows a slight bias that they all share.
 *
 * <p>The number chosen among them is not binomial, since they may depend on each other in any way. So the test bets
 * against its mean: if that is right, wealth multiplied by 1 + stake (count / mean - 1) at each sample has expectation
 * 1, and by Markov's inequality reaches 1/p with probability at most p.
 */
final class PooledMarginals {
    private static final double[] STAKES = {0.9, 0.3, 0.1, 0.03, 0.01};

    private final int start;
    private final int length;
    private final double mean;
    private final double[] samplesByCount;

    PooledMarginals(double[] vector, int start, double[] samplesByCount) {
        this.start = start;
        this.length = samplesByCount.length - 1;
        this.mean = Probabilities.sum(Arrays.copyOfRange(vector, start, start + length));
        this.samplesByCount = samplesByCount;
    }

    EventExpectation claim() {
        double chosen = 0;
        for (int count = 0; count <= length; count++) {
            chosen += count * samplesByCount[count];
        }
        String event = "an index from " + start + " to " + (start + length - 1) + " is chosen, on average";
        return new EventExpectation(SamplerProperty.MARGINALS, event, mean / length, chosen / length);
    }

    /** Returns a p-value for the claim that each marginal is right to within the slack. */
    double pValue(double slack) {
        double best = 0;
        for (double stake : STAKES) {
            double onMore = 0;
            double onFewer = 0;
            for (int count = 0; count <= length; count++) {
                if (samplesByCount[count] > 0) {
                    onMore += samplesByCount[count] * logReturn(stake, count, mean + length * slack);
                    onFewer += samplesByCount[count] * logReturn(stake, length - count, length - mean + length * slack);
                }
            }
            best = Math.max(best, Math.max(onMore, onFewer));
        }
        return Math.min(1, 2 * STAKES.length * StrictMath.exp(-best));
    }

    private static double logReturn(double stake, int count, double mean) {
        return StrictMath.log1p(stake * (count / mean - 1));
    }
}
