package org.stmatch.verification.internal.samplers;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stmatch.sampling.internal.Probabilities;
import org.stmatch.verification.SamplerProperty;

/** Adds up weighted subsets of one vector: samples, or the branches of an exact law. */
final class SubsetCounts {
    /** Up to this length every pair is watched. */
    static final int SHORT = 12;

    private static final int PAIRS_ON_LONG_VECTORS = 96;

    private final double[] vector;
    private final int[][] pairs;
    private final double[] chosen;
    private final double[] lowest;
    private final double[] both;
    private final double[] neither;
    private final double[] sizes;

    /** For each of a few equal parts of the vector, the weight of each number chosen in it. */
    private final double[][] sizesInParts;

    private final int[] starts;
    private final int[] present;

    SubsetCounts(double[] vector, RandomGenerator random) {
        int length = vector.length;
        this.vector = vector;
        this.pairs = pairs(length, random);
        this.chosen = new double[length];
        this.lowest = new double[length + 1];
        this.both = new double[pairs.length];
        this.neither = new double[pairs.length];
        this.sizes = new double[length + 1];
        int parts = ProbabilityVectors.isLong(vector) ? 4 : 2;
        this.starts = IntStream.rangeClosed(0, parts)
                .map(part -> (int) ((long) part * length / parts))
                .toArray();
        this.sizesInParts = IntStream.range(0, parts)
                .mapToObj(part -> new double[starts[part + 1] - starts[part] + 1])
                .toArray(double[][]::new);
        this.present = new int[length];
    }

    void add(int[] subset, double weight) {
        int least = vector.length;
        int[] inParts = new int[sizesInParts.length];
        for (int index : subset) {
            chosen[index] += weight;
            present[index] = 1;
            least = Math.min(least, index);
            int part = 0;
            while (index >= starts[part + 1]) {
                part++;
            }
            inParts[part]++;
        }
        lowest[least] += weight;
        sizes[subset.length] += weight;
        for (int part = 0; part < inParts.length; part++) {
            sizesInParts[part][inParts[part]] += weight;
        }
        for (int i = 0; i < pairs.length; i++) {
            int first = present[pairs[i][0]];
            int second = present[pairs[i][1]];
            both[i] += weight * (first & second);
            neither[i] += weight * (1 - (first | second));
        }
        for (int index : subset) {
            present[index] = 0;
        }
    }

    List<EventExpectation> claims() {
        List<EventExpectation> claims = new ArrayList<>();
        double runningSum = 0;
        double reached = 0;
        for (int i = 0; i < vector.length; i++) {
            claims.add(
                    new EventExpectation(SamplerProperty.MARGINALS, "index " + i + " is chosen", vector[i], chosen[i]));
            // Once the sum is past 1, a miss in a longer prefix is also a miss in the shorter one.
            if (runningSum < 1 + 1e-4) {
                runningSum += vector[i];
                reached += lowest[i];
                String event = i == 0 ? "the first index is chosen" : "one of the first " + (i + 1) + " is chosen";
                claims.add(new EventExpectation(SamplerProperty.PREFIX, event, Math.min(1, runningSum), reached));
            }
        }
        claims.add(sizeClaim());
        for (int i = 0; i < pairs.length; i++) {
            double first = vector[pairs[i][0]];
            double second = vector[pairs[i][1]];
            String pair = "indexes " + pairs[i][0] + " and " + pairs[i][1] + " are both ";
            SamplerProperty property = SamplerProperty.NEGATIVE_CORRELATION;
            claims.add(new EventExpectation(property, pair + "chosen", first * second, both[i]));
            claims.add(new EventExpectation(property, pair + "left out", (1 - first) * (1 - second), neither[i]));
        }
        return claims;
    }

    /** Returns the stretches of a long vector whose indexes are also tested together. */
    List<PooledMarginals> stretches() {
        if (vector.length <= SHORT) {
            return List.of();
        }
        return Stream.concat(
                        Stream.of(new PooledMarginals(vector, 0, sizes)),
                        IntStream.range(0, sizesInParts.length)
                                .mapToObj(part -> new PooledMarginals(vector, starts[part], sizesInParts[part])))
                .toList();
    }

    private EventExpectation sizeClaim() {
        double sum = Probabilities.sum(vector);
        int floor = (int) Math.floor(sum);
        int ceiling = (int) Math.ceil(sum);
        double outside = 0;
        for (int size = 0; size < sizes.length; size++) {
            outside += size < floor || size > ceiling ? sizes[size] : 0;
        }
        String allowed = floor == ceiling ? "not " + floor : "neither " + floor + " nor " + ceiling;
        return new EventExpectation(SamplerProperty.SIZE, "the size is " + allowed, 0, outside);
    }

    /** Returns all pairs of a short vector; of a long one, some near neighbours and some at any distance. */
    private static int[][] pairs(int length, RandomGenerator random) {
        if (length <= SHORT) {
            return IntStream.range(0, length)
                    .boxed()
                    .flatMap(second -> IntStream.range(0, second).mapToObj(first -> new int[] {first, second}))
                    .toArray(int[][]::new);
        }
        int[][] pairs = new int[Math.min(2 * length, PAIRS_ON_LONG_VECTORS)][];
        for (int i = 0; i < pairs.length; i++) {
            int distance = random.nextInt(1, i % 2 == 0 ? 5 : length);
            int first = random.nextInt(length - distance);
            pairs[i] = new int[] {first, first + distance};
        }
        return pairs;
    }
}
