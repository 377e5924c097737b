package org.stmatch.verification.internal.samplers;

import org.jspecify.annotations.Nullable;
import org.stmatch.internal.ArrayMath;

/** Weights in a row, some of which are taken out. Sums are made anew from their parts, so that none cancels. */
final class WeightsLeft {
    /** Scaling by this power of two keeps the sum of any array finite. */
    private static final int SAFE_EXPONENT = -32;

    private final double[] weights;
    private final int firstLeaf;

    /** A binary tree of sums: node i has the children 2i and 2i + 1. */
    private final double[] sums;

    /**
     * The same for scaled weights, if the total overflows. Scaling loses the smallest, so it serves only until then.
     */
    private final double @Nullable [] scaledSums;

    WeightsLeft(double[] weights) {
        this.weights = weights;
        firstLeaf = Integer.highestOneBit(2 * weights.length - 1);
        sums = new double[2 * firstLeaf];
        scaledSums = ArrayMath.sum(weights) < Double.MAX_VALUE / 2 ? null : new double[sums.length];
        for (int place = 0; place < weights.length; place++) {
            putBack(place);
        }
    }

    /**
     * Returns the share of the weight left that lies before a point, which is a fraction into the weight at a place.
     */
    double shareBefore(int place, double fraction) {
        double[] tree = scaledSums != null && !(sums[1] < Double.MAX_VALUE / 2) ? scaledSums : sums;
        double before = 0;
        for (int node = firstLeaf + place; node > 1; node /= 2) {
            before += node % 2 == 1 ? tree[node - 1] : 0;
        }
        return before / tree[1] + fraction * (tree[firstLeaf + place] / tree[1]);
    }

    void takeOut(int place) {
        set(place, 0);
    }

    void putBack(int place) {
        set(place, weights[place]);
    }

    private void set(int place, double weight) {
        set(sums, place, weight);
        if (scaledSums != null) {
            set(scaledSums, place, Math.scalb(weight, SAFE_EXPONENT));
        }
    }

    private void set(double[] tree, int place, double weight) {
        tree[firstLeaf + place] = weight;
        for (int node = (firstLeaf + place) / 2; node >= 1; node /= 2) {
            tree[node] = tree[2 * node] + tree[2 * node + 1];
        }
    }
}
