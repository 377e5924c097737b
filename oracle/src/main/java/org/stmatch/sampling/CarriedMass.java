package org.stmatch.sampling;

/**
 * The probability that the carried unit of ordered pivotal sampling holds. It does not depend on who wins the duels:
 * it is the fractional part of the running sum, kept here with compensation so that it does not drift.
 */
final class CarriedMass {
    private static final double EPSILON = 0x1p-52;
    private static final double MOST_ROUND_OFF = 1e-6;

    private double high;
    private double low;
    private double sinceWhole;
    private double total;
    private int entries;

    double value() {
        return high + low;
    }

    /** Adds an entry, and returns whether the running sum reached the next whole number. */
    boolean add(double probability) {
        entries++;
        total += probability;
        if (probability == 0 || probability == 1) {
            return probability == 1;
        }
        double sum = high + probability;
        low += high >= probability ? (high - sum) + probability : (probability - sum) + high;
        high = sum;
        sinceWhole += probability;

        // Each entry may be off by an ulp, so a sum that near to a whole number is taken for it.
        double excess = (high - 1) + low;
        double roundOff = EPSILON * sinceWhole;
        if (excess < -roundOff) {
            return false;
        }
        if (excess <= roundOff) {
            high = 0;
            sinceWhole = 0;
        } else {
            high = excess;
        }
        low = 0;
        return true;
    }

    /** Returns the chance that the last unit is kept: 0 or 1 if the whole vector's sum is whole but for round-off. */
    double remainder() {
        // Entries scaled by a plainly added total can all be off by as many ulps as there are entries.
        double roundOff = Math.min(MOST_ROUND_OFF, EPSILON * entries * total);
        double mass = value();
        return Math.abs(mass - Math.rint(mass)) <= roundOff ? Math.rint(mass) : mass;
    }

    /** Returns the chance that the carried unit, and not the new one, wins a duel. */
    static double chanceToWin(double carried, double probability, boolean reachedWhole) {
        return reachedWhole
                ? (1 - probability) / ((1 - probability) + Math.max(0, 1 - carried))
                : carried / (carried + probability);
    }
}
