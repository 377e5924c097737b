package org.stmatch.sampling.internal;

import java.math.BigDecimal;
import java.util.Arrays;
import org.stmatch.internal.ArrayMath;

/** Weights that are whole numbers, with a limit on their total. */
public final class WholeWeights {
    private WholeWeights() {}

    public static boolean areWhole(double[] weights) {
        return Arrays.stream(weights).allMatch(weight -> weight == Math.rint(weight));
    }

    /** Returns whether the weights are whole and their exact sum is at most the total. */
    public static boolean fit(double[] weights, long total) {
        return areWhole(weights) && Probabilities.exactSum(weights).compareTo(BigDecimal.valueOf(total)) <= 0;
    }

    /**
     * Returns whole weights in nearly the proportions of the given ones. They add up to the total, or past 2^53 to the
     * nearest double under it. A weight of 0 stays 0, and a small one may become 0.
     */
    public static double[] scaledTo(double[] proportions, long total) {
        int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(total) - 53);
        double units = (double) (total >> shift);
        double sum = ArrayMath.sum(proportions);
        double[] weights = new double[proportions.length];
        double running = 0;
        double given = 0;
        for (int i = 0; i < weights.length; i++) {
            running += proportions[i];
            double reached = Math.rint(running / sum * units);
            weights[i] = Math.scalb(reached - given, shift);
            given = reached;
        }
        return weights;
    }
}
