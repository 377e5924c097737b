package org.stmatch.chains.internal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.stmatch.internal.ArrayMath;

/**
 * A Poisson law over the counts that are not negligible. The masses are built outward from the mode by their ratios
 * and then scaled to sum to 1, so no mean makes them underflow.
 */
public final class PoissonLaw {
    private final long first;
    private final double[] masses;

    /** Keeps the counts whose mass is at least {@code cutoff} times that of the likeliest count above 0. */
    public PoissonLaw(double mean, double cutoff) {
        long mode = (long) mean;
        double least = cutoff * Math.min(1, mean);
        long count = mode;
        double mass = 1;
        while (count > 0 && mass * count / mean >= least) {
            mass *= count / mean;
            count--;
        }
        first = count;
        DoubleStream.Builder kept = DoubleStream.builder();
        while (count <= mode || mass > least) {
            kept.add(mass);
            count++;
            mass *= mean / count;
        }
        masses = kept.build().toArray();
        double total = ArrayMath.sum(masses);
        Arrays.setAll(masses, k -> masses[k] / total);
    }

    public long first() {
        return first;
    }

    public long last() {
        return first + masses.length - 1;
    }

    /** Returns the count at which the cumulative mass passes the level. */
    public long quantile(double level) {
        int index = 0;
        for (double sum = masses[0]; sum <= level && index + 1 < masses.length; sum += masses[index]) {
            index++;
        }
        return first + index;
    }

    public double mass(long count) {
        return count < first || count > last() ? 0 : masses[(int) (count - first)];
    }
}
