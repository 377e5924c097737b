package org.stmatch.chains.internal.queuebound;

import org.stmatch.chains.internal.PoissonLaw;
import org.stmatch.internal.ArrayMath;

/**
 * One queue under a rule that depends on its own length. Fill in {@link #matchRates} and {@link #rewardRates}, then
 * {@link #evaluate}. Past the last length, which is all but never reached, every node has the worth of the last.
 */
public final class BirthDeath {
    final int longest;

    /** By length: the rate at which the queue is matched, which should not fall as it grows, and what that earns. */
    final double[] matchRates;

    final double[] rewardRates;

    /** By length: the stationary law, and what the last node adds to the future reward (Δ). */
    final double[] masses;

    final double[] worth;

    private final double arrivalRate;
    private final double departureRate;

    BirthDeath(double arrivalRate, double departureRate) {
        this.arrivalRate = arrivalRate;
        this.departureRate = departureRate;
        longest = (int) Math.max(1, new PoissonLaw(arrivalRate / departureRate, 1e-13).last());
        matchRates = new double[longest + 1];
        rewardRates = new double[longest + 1];
        masses = new double[longest + 1];
        worth = new double[longest + 1];
    }

    /**
     * Solves g = R(q) + λΔ(q + 1) - d(q)Δ(q). Each recurrence runs in the direction in which it damps errors: the
     * masses away from the mode, and the worth toward it.
     */
    void evaluate() {
        int mode = 0;
        while (mode + 1 < longest && downRate(mode + 1) < arrivalRate) {
            mode++;
        }
        masses[mode] = 1;
        for (int length = mode; length > 0; length--) {
            masses[length - 1] = flushed(masses[length] * downRate(length) / arrivalRate);
        }
        for (int length = mode + 1; length <= longest; length++) {
            masses[length] = flushed(masses[length - 1] * arrivalRate / downRate(length));
        }
        double total = ArrayMath.sum(masses);
        for (int length = 0; length <= longest; length++) {
            masses[length] /= total;
        }
        double gain = ArrayMath.dot(masses, rewardRates);
        for (int length = 0; length < mode; length++) {
            worth[length + 1] = (gain - rewardRates[length] + downRate(length) * worth[length]) / arrivalRate;
        }
        for (int length = longest; length > mode; length--) {
            double next = length < longest ? worth[length + 1] : 0;
            worth[length] = (rewardRates[length] - gain + arrivalRate * next) / downRate(length);
        }
        // Under the best rule the worth falls and stays above 0. Imposing that on the way there keeps rules monotone.
        double ceiling = Double.POSITIVE_INFINITY;
        for (int length = 1; length <= longest; length++) {
            ceiling = Math.min(ceiling, Math.max(0, worth[length]));
            worth[length] = ceiling;
        }
    }

    /** Arithmetic on subnormal numbers is very slow, and a long queue would be full of them. */
    private static double flushed(double mass) {
        return mass < 1e-200 ? 0 : mass;
    }

    private double downRate(int length) {
        return length * departureRate + matchRates[length] - (length == longest ? arrivalRate : 0);
    }
}
