package org.stmatch.chains;

/** Plain loops over arrays. The JDK's stream sums compensate for round-off in ways that differ between versions. */
final class Vectors {
    private Vectors() {}

    static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    static double dot(double[] left, double[] right) {
        double sum = 0;
        for (int k = 0; k < left.length; k++) {
            sum += left[k] * right[k];
        }
        return sum;
    }

    /** Adds a multiple of one vector to another. */
    static void addTo(double[] target, double factor, double[] values) {
        for (int k = 0; k < target.length; k++) {
            target[k] += factor * values[k];
        }
    }

    static double min(double[] values) {
        double min = Double.POSITIVE_INFINITY;
        for (double value : values) {
            min = Math.min(min, value);
        }
        return min;
    }

    static double max(double[] values) {
        double max = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            max = Math.max(max, value);
        }
        return max;
    }

    static double span(double[] values) {
        return max(values) - min(values);
    }
}
