package org.stmatch.verification.internal.samplers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Counts how a successive sampler's picks begin, and gives the exact chance of each beginning. */
final class PickOrders {
    /** All orders of up to 6 weights fit, and the first two picks of up to 32. */
    private static final int MOST_ORDERS = 1000;

    private final int picks;

    /** The indexes of the weights above 0. An order is coded by places in this list, as digits. */
    private final int[] indexes;

    private final double[] weights;
    private final int depth;
    private final long[] counts;
    private long samples;

    PickOrders(SamplerInput input) {
        double[] all = input.vector();
        picks = input.picks();
        indexes = IntStream.range(0, all.length).filter(index -> all[index] > 0).toArray();
        weights = Arrays.stream(indexes).mapToDouble(index -> all[index]).toArray();
        int followed = 0;
        int codes = 1;
        for (long orders = indexes.length;
                followed < picks && orders <= MOST_ORDERS;
                orders *= indexes.length - followed) {
            followed++;
            codes *= indexes.length;
        }
        depth = followed;
        counts = new long[codes];
    }

    /** Returns whether every pick is followed, so that the claims are the whole law. */
    boolean isComplete() {
        return depth == picks;
    }

    /** Takes picks of weights above 0. */
    void add(int[] picked) {
        int code = 0;
        for (int pick = 0; pick < depth; pick++) {
            code = code * indexes.length + Arrays.binarySearch(indexes, picked[pick]);
        }
        counts[code]++;
        samples++;
    }

    /** Returns the claims about all picks but the first alone, which {@link DrawCounts} has. */
    List<CountedEvent> claims() {
        if (depth < 2) {
            return List.of();
        }
        Totals totals = new Totals();
        totals.visit(new int[0], 0, 1, weights);
        for (int place = 0; place < indexes.length; place++) {
            double chance = totals.chances[0][place];
            double hits = totals.hits[0][place];
            for (int pick = 1; pick < depth; pick++) {
                String event = "index " + indexes[place] + " is pick " + (pick + 1) + " of " + picks;
                totals.claim(event, totals.chances[pick][place], totals.hits[pick][place]);
                chance += totals.chances[pick][place];
                hits += totals.hits[pick][place];
            }
            totals.claim("index " + indexes[place] + " is among " + firstPicks(depth), chance, hits);
        }
        return totals.claims;
    }

    private String firstPicks(int number) {
        return number == picks ? "the " + picks + " picks" : "the first " + number + " of " + picks + " picks";
    }

    /** Goes through all beginnings, and adds up the chance and the count of each index at each pick. */
    private final class Totals {
        private final double[][] chances = new double[depth][indexes.length];
        private final double[][] hits = new double[depth][indexes.length];
        private final List<CountedEvent> claims = new ArrayList<>();

        /** Returns how many samples began with the given picks, after which the given weights are left. */
        double visit(int[] begun, int code, double chance, double[] left) {
            if (begun.length == depth) {
                return (double) counts[code];
            }
            double[] shares = WeightSpace.shares(left);
            double count = 0;
            for (int place = 0; place < left.length; place++) {
                if (left[place] > 0) {
                    int[] longer = Arrays.copyOf(begun, begun.length + 1);
                    longer[begun.length] = indexes[place];
                    double[] rest = left.clone();
                    rest[place] = 0;
                    double itsChance = chance * shares[place];
                    double itsCount = visit(longer, code * left.length + place, itsChance, rest);
                    chances[begun.length][place] += itsChance;
                    hits[begun.length][place] += itsCount;
                    count += itsCount;
                    if (longer.length > 1) {
                        claim(firstPicks(longer.length) + " are " + Arrays.toString(longer), itsChance, itsCount);
                    }
                }
            }
            return count;
        }

        void claim(String event, double chance, double count) {
            claims.add(CountedEvent.of(event, chance, count, samples, Subtlety.LATER_PICK));
        }
    }
}
