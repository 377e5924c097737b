package org.stmatch.internal;

import java.util.Collection;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Plain loops over arrays. The JDK's stream sums compensate for round-off in ways that differ between versions. */
public final class ArrayMath {
    private ArrayMath() {}

    public static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    /** Sums a figure of each item, in order. */
    public static <T> double sum(Collection<T> items, ToDoubleFunction<T> figure) {
        return sum(map(items, figure));
    }

    /** Returns a figure of each item, in order. */
    public static <T> double[] map(Collection<T> items, ToDoubleFunction<T> figure) {
        return items.stream().mapToDouble(figure).toArray();
    }

    /** Returns a figure of each index from 0 up to a count. */
    public static double[] tabulate(int count, IntToDoubleFunction figure) {
        return IntStream.range(0, count).mapToDouble(figure).toArray();
    }

    public static double dot(double[] left, double[] right) {
        double sum = 0;
        for (int k = 0; k < left.length; k++) {
            sum += left[k] * right[k];
        }
        return sum;
    }

    public static double min(double[] values) {
        double min = Double.POSITIVE_INFINITY;
        for (double value : values) {
            min = Math.min(min, value);
        }
        return min;
    }

    public static double max(double[] values) {
        double max = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            max = Math.max(max, value);
        }
        return max;
    }

    public static double span(double[] values) {
        return max(values) - min(values);
    }
}
