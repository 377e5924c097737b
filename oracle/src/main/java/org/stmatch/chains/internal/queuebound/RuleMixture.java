package org.stmatch.chains.internal.queuebound;

import java.util.Arrays;
import org.stmatch.internal.ArrayMath;

/**
 * A mixture of one queue's threshold rules, as the share of each neighbour that it serves. Every mixture is something
 * that the queue can really do. Pairwise Frank-Wolfe steps move it toward the maximum of a concave quadratic.
 */
final class RuleMixture {
    private static final int MAX_RULES = 8;
    private static final int STEPS = 4;

    final double[] shares;

    private final double[] demands;
    private final double[][] rules;
    private final double[] weights = new double[MAX_RULES];
    private final double[] weighted;

    /** Starts with the rule that serves nobody. */
    RuleMixture(double[] demands) {
        this.demands = demands;
        shares = new double[demands.length];
        rules = new double[MAX_RULES][demands.length];
        weighted = new double[demands.length];
        weights[0] = 1;
    }

    /**
     * Takes in the queue's best rule for the margins, and rebalances.
     *
     * @param margins the quadratic's gradient for each unit of x, which is kept up to date
     * @param slopes how fast each margin falls as its share grows
     */
    void improve(QueueControl control, double[] margins, double[] slopes) {
        int newest = freeSlot();
        control.solve(margins);
        control.shares(rules[newest]);
        for (int step = 0; step < STEPS; step++) {
            Arrays.setAll(weighted, edge -> demands[edge] * margins[edge]);
            int best = newest;
            int worst = -1;
            double highest = Double.NEGATIVE_INFINITY;
            double lowest = Double.POSITIVE_INFINITY;
            for (int rule = 0; rule < MAX_RULES; rule++) {
                if (weights[rule] > 0 || rule == newest) {
                    double value = ArrayMath.dot(weighted, rules[rule]);
                    // The newest rule is often an old one again, and then it should not take a place.
                    if (value > highest || (value == highest && weights[best] == 0)) {
                        best = rule;
                        highest = value;
                    }
                    if (value < lowest && weights[rule] > 0) {
                        worst = rule;
                        lowest = value;
                    }
                }
            }
            if (!(highest > lowest)) {
                return;
            }
            shift(worst, best, highest - lowest, margins, slopes);
        }
    }

    private void shift(int from, int to, double ascent, double[] margins, double[] slopes) {
        double curvature = 0;
        for (int edge = 0; edge < shares.length; edge++) {
            double difference = rules[to][edge] - rules[from][edge];
            curvature += demands[edge] * difference * (slopes[edge] * difference);
        }
        double weight = Math.min(weights[from], ascent / curvature);
        weights[from] -= weight;
        weights[to] += weight;
        for (int edge = 0; edge < shares.length; edge++) {
            double change = weight * (rules[to][edge] - rules[from][edge]);
            shares[edge] += change;
            margins[edge] -= slopes[edge] * change;
        }
    }

    /** Returns a free slot for a rule. If need be, the lightest rule is merged into the next lightest. */
    private int freeSlot() {
        int lightest = lightestBut(-1);
        if (weights[lightest] > 0) {
            int next = lightestBut(lightest);
            weights[next] += weights[lightest];
            for (int edge = 0; edge < shares.length; edge++) {
                rules[next][edge] += weights[lightest] / weights[next] * (rules[lightest][edge] - rules[next][edge]);
            }
            weights[lightest] = 0;
        }
        return lightest;
    }

    private int lightestBut(int excluded) {
        int lightest = excluded == 0 ? 1 : 0;
        for (int rule = 0; rule < MAX_RULES; rule++) {
            if (rule != excluded && weights[rule] < weights[lightest]) {
                lightest = rule;
            }
        }
        return lightest;
    }
}
