package org.stmatch.verification.internal.stats;

import java.util.Arrays;

/**
 * A lower confidence limit for the mean of values that are at least 0. It assumes nothing else of their law, and holds
 * however often it is looked at, so it can end a check after very few runs.
 *
 * <p>To test a mean of m, a gambler stakes a fixed share of their wealth on each value, which pays value / m. If the
 * true mean is at most m, the wealth reaches 1/alpha with a chance of at most alpha (Ville's inequality).
 */
public final class BettingBound {
    /** The start capital is spread over several stakes. High ones win fastest on quiet markets, which are the rule. */
    private static final double[] STAKES = {0.99, 0.9, 0.7, 0.45, 0.2};

    private static final double[] CAPITAL = {0.45, 0.25, 0.15, 0.1, 0.05};

    /** With more runs than this, regression on the controls is the sharper test. */
    private static final int MOST_VALUES = 512;

    private static final int BISECTIONS = 24;

    private final double[] values = new double[MOST_VALUES];
    private int count;

    public void add(double value) {
        if (count < MOST_VALUES) {
            values[count++] = value;
        }
    }

    /** Returns a figure that is above the true mean with a chance of at most alpha. */
    public double lowerEnd(double alpha) {
        double refuted = 0;
        double standing = Arrays.stream(values, 0, count).max().orElse(0);
        for (int step = 0; step < BISECTIONS && standing > 0; step++) {
            double mean = (refuted + standing) / 2;
            double wealth = 0;
            for (int bet = 0; bet < STAKES.length; bet++) {
                wealth += CAPITAL[bet] * growth(STAKES[bet], mean);
            }
            if (wealth * alpha >= 1) {
                refuted = mean;
            } else {
                standing = mean;
            }
        }
        return refuted;
    }

    /** Returns about how many values like these would bring the lower end up to a mean; infinity if too many. */
    public double countToReach(double mean, double alpha) {
        double least = Double.POSITIVE_INFINITY;
        for (int bet = 0; bet < STAKES.length; bet++) {
            double perValue = StrictMath.log(growth(STAKES[bet], mean)) / count;
            if (perValue > 0) {
                least = Math.min(least, -StrictMath.log(alpha * CAPITAL[bet]) / perValue);
            }
        }
        return least <= MOST_VALUES ? least : Double.POSITIVE_INFINITY;
    }

    private double growth(double stake, double mean) {
        double wealth = 1;
        for (int index = 0; index < count; index++) {
            wealth *= 1 - stake + stake * values[index] / mean;
        }
        return wealth;
    }
}
