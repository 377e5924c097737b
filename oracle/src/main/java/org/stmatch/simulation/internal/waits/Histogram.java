package org.stmatch.simulation.internal.waits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Whole counts in bins with fixed edges, so the order of adding does not change them. The edges are the doubles with a
 * short mantissa: 32 for each doubling. A count of waits may be negative, as {@link WaitCounter} explains.
 */
public final class Histogram {
    private static final int DROPPED_BITS = 52 - 5;
    private static final int SPARE_BINS = 64;

    private final Bins positive = new Bins();
    private final Bins negative = new Bins();
    private long zeros;
    private double least = Double.POSITIVE_INFINITY;
    private double largest = Double.NEGATIVE_INFINITY;

    private record Bin(double lower, double upper, long count) {}

    /** A value on an edge belongs to the bin under it, since it is not over that edge. */
    void add(double value, long weight) {
        if (value > 0) {
            positive.add((int) ((Double.doubleToRawLongBits(value) - 1) >>> DROPPED_BITS), weight);
        } else if (value < 0) {
            negative.add((int) (Double.doubleToRawLongBits(-value) >>> DROPPED_BITS), weight);
        } else {
            zeros += weight;
        }
    }

    /** Adds a value that is never taken off, and so can keep the quantiles within what was seen. */
    void addFinal(double value) {
        add(value, 1);
        least = Math.min(least, value);
        largest = Math.max(largest, value);
    }

    public void add(Histogram other) {
        zeros += other.zeros;
        positive.add(other.positive);
        negative.add(other.negative);
        least = Math.min(least, other.least);
        largest = Math.max(largest, other.largest);
    }

    public static Histogram sumOf(List<Histogram> parts) {
        Histogram sum = new Histogram();
        parts.forEach(sum::add);
        return sum;
    }

    /** Returns the number of values. */
    public long total() {
        return zeros
                + Arrays.stream(positive.counts).sum()
                + Arrays.stream(negative.counts).sum();
    }

    /** Returns the number of values over each of some edges, which must be in order. */
    public long[] over(double[] edges) {
        List<Bin> bins = highestFirst();
        long[] over = new long[edges.length];
        long sum = 0;
        int index = 0;
        for (int edge = edges.length - 1; edge >= 0; edge--) {
            for (; index < bins.size() && bins.get(index).upper > edges[edge]; index++) {
                sum += bins.get(index).count;
            }
            over[edge] = sum;
        }
        return over;
    }

    /** Returns 0 and both edges of every bin that is in use, in order. */
    public double[] edges() {
        return DoubleStream.concat(
                        DoubleStream.of(0),
                        highestFirst().stream().flatMapToDouble(bin -> DoubleStream.of(bin.lower, bin.upper)))
                .sorted()
                .distinct()
                .toArray();
    }

    /** Returns the value that a share of all do not pass, taking the values in a bin to be spread evenly. */
    public double quantile(double share) {
        double allowed = (1 - share) * (double) total();
        long over = 0;
        for (Bin bin : highestFirst()) {
            if ((double) (over + bin.count) > allowed) {
                double value = bin.upper - (bin.upper - bin.lower) * (allowed - (double) over) / (double) bin.count;
                return least <= largest ? Math.max(least, Math.min(largest, value)) : value;
            }
            over += bin.count;
        }
        return 0;
    }

    private List<Bin> highestFirst() {
        List<Bin> bins = new ArrayList<>();
        for (int index = positive.counts.length - 1; index >= 0; index--) {
            bins.add(new Bin(positive.edge(index), positive.edge(index + 1), positive.counts[index]));
        }
        bins.add(new Bin(0, 0, zeros));
        for (int index = 0; index < negative.counts.length; index++) {
            bins.add(new Bin(-negative.edge(index + 1), 0 - negative.edge(index), negative.counts[index]));
        }
        bins.removeIf(bin -> bin.count == 0);
        return bins;
    }

    /** The counts on one side of 0, by size. */
    private static final class Bins {
        private long[] counts = new long[0];
        private int first;

        double edge(int index) {
            return Double.longBitsToDouble((long) (first + index) << DROPPED_BITS);
        }

        void add(int bin, long weight) {
            if (bin < first || bin - first >= counts.length) {
                growTo(bin);
            }
            counts[bin - first] += weight;
        }

        void add(Bins other) {
            for (int index = 0; index < other.counts.length; index++) {
                if (other.counts[index] != 0) {
                    add(other.first + index, other.counts[index]);
                }
            }
        }

        private void growTo(int bin) {
            if (counts.length == 0) {
                first = bin;
            }
            int start = Math.max(0, Math.min(first, bin - SPARE_BINS));
            long[] grown = new long[Math.max(first + counts.length, bin + SPARE_BINS) - start];
            System.arraycopy(counts, 0, grown, first - start, counts.length);
            counts = grown;
            first = start;
        }
    }
}
