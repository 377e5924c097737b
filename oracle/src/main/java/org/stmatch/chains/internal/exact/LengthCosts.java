package org.stmatch.chains.internal.exact;

import org.stmatch.chains.internal.PoissonLaw;

/**
 * How unlikely each length of one queue is when nobody is matched, in whole steps. A length up to the mode of the
 * Poisson law costs 0, and each further step is a factor of e^(1/4) in its mass.
 */
final class LengthCosts {
    /** The highest cost that is told apart; {@code MOST + 1} stands for all above. */
    static final int MOST = 400;

    private static final double STEPS_PER_NAT = 4;

    /** The lengths of cost c run from {@code shortest[c]} up to, but not including, {@code shortest[c + 1]}. */
    private final int[] shortest = new int[MOST + 2];

    private final double[] mass = new double[MOST + 2];
    private final double[] massAfterArrival = new double[MOST + 2];

    LengthCosts(double load) {
        PoissonLaw law = new PoissonLaw(load, 1e-60);
        int mode = (int) load;
        int cost = 0;
        for (int length = (int) law.first(); length <= law.last() + 1; length++) {
            double steps = length <= mode ? 0 : STEPS_PER_NAT * StrictMath.log(law.mass(mode) / law.mass(length));
            while (cost + 1 <= Math.min(steps, MOST + 1)) {
                shortest[++cost] = length;
            }
            mass[cost] += law.mass(length);
            massAfterArrival[cost] += law.mass(length - 1L);
        }
    }

    /** Returns how many lengths have this cost. */
    int count(int cost) {
        return shortest[cost + 1] - shortest[cost];
    }

    /** Returns the longest queue that costs at most the budget. */
    int longest(int budget) {
        return shortest[budget + 1] - 1;
    }

    /** Returns the chance that the length has this cost. */
    double mass(int cost) {
        return mass[cost];
    }

    /** Returns the chance that the length plus one has this cost. */
    double massAfterArrival(int cost) {
        return massAfterArrival[cost];
    }
}
