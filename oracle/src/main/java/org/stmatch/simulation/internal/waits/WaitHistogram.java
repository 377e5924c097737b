package org.stmatch.simulation.internal.waits;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Whole counts of waits in bins with fixed edges, so the order of adding does not change them. The edges are the
 * doubles with a short mantissa: 32 for each doubling. A count may be negative, as {@link WaitCounter} explains.
 */
public final class WaitHistogram {
    private static final int DROPPED_BITS = 52 - 5;
    private static final int SPARE_BINS = 64;

    private long[] counts = new long[0];
    private int firstBin;
    private long zeros;

    void add(double wait, long weight) {
        if (wait > 0) {
            // A wait on an edge belongs to the bin under it, since it is not longer than that edge.
            addToBin((int) ((Double.doubleToRawLongBits(wait) - 1) >>> DROPPED_BITS), weight);
        } else {
            zeros += weight;
        }
    }

    public void add(WaitHistogram other) {
        zeros += other.zeros;
        for (int index = 0; index < other.counts.length; index++) {
            if (other.counts[index] != 0) {
                addToBin(other.firstBin + index, other.counts[index]);
            }
        }
    }

    /** Returns the number of nodes. */
    public long total() {
        return zeros + Arrays.stream(counts).sum();
    }

    /** Returns the number of waits over each of some edges, which must be in order. */
    public long[] longerThan(double[] edges) {
        long[] longer = new long[edges.length];
        long sum = 0;
        int index = counts.length - 1;
        for (int edge = edges.length - 1; edge >= 0; edge--) {
            for (; index >= 0 && lowerEdge(firstBin + index) >= edges[edge]; index--) {
                sum += counts[index];
            }
            longer[edge] = sum;
        }
        return longer;
    }

    /** Returns 0 and both edges of every bin that is in use, in order. */
    public double[] edges() {
        return IntStream.concat(
                        IntStream.of(0),
                        IntStream.range(0, counts.length)
                                .filter(index -> counts[index] != 0)
                                .flatMap(index -> IntStream.of(firstBin + index, firstBin + index + 1)))
                .distinct()
                .mapToDouble(WaitHistogram::lowerEdge)
                .toArray();
    }

    /** Returns the wait that a share of the nodes do not pass, taking the waits in a bin to be spread evenly. */
    public double quantile(double share) {
        double allowed = (1 - share) * (double) total();
        long longer = 0;
        for (int index = counts.length - 1; index >= 0; index--) {
            if ((double) (longer + counts[index]) > allowed) {
                double upper = lowerEdge(firstBin + index + 1);
                return upper
                        - (upper - lowerEdge(firstBin + index)) * (allowed - (double) longer) / (double) counts[index];
            }
            longer += counts[index];
        }
        return 0;
    }

    private static double lowerEdge(int bin) {
        return Double.longBitsToDouble((long) bin << DROPPED_BITS);
    }

    private void addToBin(int bin, long weight) {
        if (bin < firstBin || bin - firstBin >= counts.length) {
            growTo(bin);
        }
        counts[bin - firstBin] += weight;
    }

    private void growTo(int bin) {
        if (counts.length == 0) {
            firstBin = bin;
        }
        int first = Math.max(0, Math.min(firstBin, bin - SPARE_BINS));
        long[] grown = new long[Math.max(firstBin + counts.length, bin + SPARE_BINS) - first];
        System.arraycopy(counts, 0, grown, firstBin - first, counts.length);
        counts = grown;
        firstBin = first;
    }
}
