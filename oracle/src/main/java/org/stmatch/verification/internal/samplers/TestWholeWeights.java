package org.stmatch.verification.internal.samplers;

import java.util.Arrays;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.stmatch.sampling.internal.WholeWeights;

/** The built-in vectors for a sampler that takes only whole weights, up to some total. Small totals come first. */
final class TestWholeWeights {
    /** The bits that a ticket may be cut from: a byte, a short, a float, an int, a double and a long. */
    private static final int[] TICKET_BITS = {8, 15, 16, 24, 31, 32, 53, 63, 64};

    /** A modulo bias is at most a quarter of the total over the tickets. Under this share no check could see it. */
    private static final double LEAST_SHARE_OF_TICKETS = 1e-3;

    /** The mean entry of a vector that had fractions. It is small, so that a ticket that is off by one shows. */
    private static final long MEAN_WEIGHT = 10;

    private TestWholeWeights() {}

    static Stream<TestVector> all(long limit, RandomGenerator random) {
        return Stream.of(
                        TestWeights.ordinary(random).map(ordinary -> madeWhole(ordinary, limit)),
                        withBiasedModulus(limit),
                        atLimit(limit, random))
                .flatMap(Function.identity())
                .distinct();
    }

    private static TestVector madeWhole(TestVector ordinary, long limit) {
        double[] weights = ordinary.input().vector();
        return WholeWeights.fit(weights, limit)
                ? ordinary
                : scaled(ordinary.effort(), Math.min(limit, MEAN_WEIGHT * weights.length), weights);
    }

    /**
     * A search takes the remainder by the total, an alias table by that or by the mean, and rejection by the largest
     * weight.
     */
    private static Stream<TestVector> withBiasedModulus(long limit) {
        return Stream.of(
                        biasedModuli(limit).mapToObj(total -> scaled(2, total, 1, 1)),
                        biasedModuli(limit).mapToObj(total -> scaled(1, total, 1, 3)),
                        biasedModuli(limit / 2).mapToObj(mean -> scaled(1, 2 * mean, 1, 3)),
                        biasedModuli(limit / 3 * 2).mapToObj(largest -> scaled(1, largest / 2 * 3, 1, 2)))
                .flatMap(Function.identity());
    }

    /**
     * Returns, for each number of tickets, the largest number up to the limit that goes into it a whole number of times
     * and a half. The remainder of a ticket by that number favours the lower half of its range as much as it can.
     */
    private static LongStream biasedModuli(long limit) {
        return Arrays.stream(TICKET_BITS)
                .mapToDouble(bits -> Math.scalb(1.0, bits))
                .filter(tickets -> (double) limit / tickets >= LEAST_SHARE_OF_TICKETS)
                .mapToLong(tickets -> (long) (tickets / (Math.max(1, Math.ceil(tickets / (double) limit - 0.5)) + 0.5)))
                .map(modulus -> Math.min(modulus, limit))
                .filter(modulus -> modulus > 1);
    }

    /** A sum, a sum plus 1, or a weight times the length overflows here if anywhere. */
    private static Stream<TestVector> atLimit(long limit, RandomGenerator random) {
        double most = (double) Math.min(limit, 1L << 52) - 1;
        return Stream.of(
                scaled(TestVectors.GLANCE, limit, 0, 1, 0),
                scaled(2, limit, 1, 1),
                scaled(1, limit, 0, 1, 4, 0, 2, 0),
                scaled(TestVectors.LIGHT, limit, most, 1),
                scaled(TestVectors.LIGHT, limit, 1, most, 0),
                scaled(1, limit, 20, 1, 1, 1, 1, 1, 1, 1, 1, 12),
                scaled(1, limit, TestVectors.repeated(130, () -> random.nextInt(1, 10))));
    }

    private static TestVector scaled(double effort, long total, double... proportions) {
        return new TestVector(effort, WholeWeights.scaledTo(proportions, total));
    }
}
