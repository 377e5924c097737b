package org.stmatch.testing;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.Tuple;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.Require;
import org.stmatch.sampling.internal.Probabilities;
import org.stmatch.sampling.internal.WholeWeights;

/**
 * jqwik arbitraries for probabilities and weights that aim at where samplers break. They shrink to short, plain ones.
 *
 * @since 0.1.0
 */
public final class SamplerArbitraries {
    private SamplerArbitraries() {}

    /** Returns a mix of all the kinds of probabilities below, with lengths from 0 to about 400. */
    public static Arbitrary<double[]> vectors() {
        return Arbitraries.frequencyOf(
                Tuple.of(3, anySum()), Tuple.of(2, wholeSumVectors()), Tuple.of(1, nearlyWholeSumVectors()));
    }

    /** Returns vectors whose sum is whole but for round-off. */
    public static Arbitrary<double[]> wholeSumVectors() {
        return anySum().map(Probabilities::completed);
    }

    /** Returns vectors whose sum is from 1e-8 to 1e-3 under or over a whole number. */
    public static Arbitrary<double[]> nearlyWholeSumVectors() {
        Arbitrary<Double> shortfall = Arbitraries.oneOf(small(3), small(3).map(excess -> 1 - excess));
        return Combinators.combine(anySum(), shortfall).as(SamplerArbitraries::shortOfWhole);
    }

    /** Returns vectors of 50 to 400 entries. */
    public static Arbitrary<double[]> longVectors() {
        return Arbitraries.oneOf(vectorsOf(probabilities(), 50, 400), vectorsOf(small(2), 50, 400));
    }

    /** Returns single entries: 0, 1, plain fractions, tiny ones, and ones within 1e-6 of either end. */
    public static Arbitrary<Double> probabilities() {
        return Arbitraries.frequencyOf(
                Tuple.of(2, Arbitraries.of(0.0, 1.0)),
                Tuple.of(2, fractions(8)),
                Tuple.of(3, fractions(100)),
                Tuple.of(1, fractions(21)),
                Tuple.of(1, small(2)),
                Tuple.of(1, nearEnds()));
    }

    /**
     * Returns 1 to 400 weights, with zeros among them: plain ones, the same in any unit, and ones of all scales
     * together.
     *
     * @since 0.2.0
     */
    public static Arbitrary<double[]> weights() {
        Arbitrary<Integer> exponents = Arbitraries.integers()
                .between(Double.MIN_EXPONENT - 52, Double.MAX_EXPONENT)
                .withDistribution(RandomDistribution.uniform());
        Arbitrary<double[]> inAnyUnit = Combinators.combine(anySum(), exponents)
                .as((vector, exponent) -> Arrays.stream(vector)
                        .map(entry -> Math.scalb(entry, exponent))
                        .toArray());
        Arbitrary<Double> anyScale = Combinators.combine(fractions(8), exponents)
                .as((fraction, exponent) -> Math.scalb(fraction.doubleValue(), exponent));
        return Arbitraries.oneOf(
                        anySum(),
                        vectorsOf(Arbitraries.integers().between(0, 9).map(Integer::doubleValue), 1, 20),
                        inAnyUnit,
                        vectorsOf(anyScale, 1, 12))
                .filter(SamplerArbitraries::hasWeight);
    }

    /**
     * Returns 1 to 400 whole weights, with zeros among them, that add up to at most the total. Their sums are small, or
     * near the total, or anywhere between.
     *
     * @param total at least 1
     * @since 0.3.0
     */
    public static Arbitrary<double[]> wholeWeights(long total) {
        Require.atLeast("the total of whole weights", total, 1);
        Arbitrary<Long> totals = Arbitraries.oneOf(
                Arbitraries.longs().between(1, Math.min(total, 100)),
                Arbitraries.longs().between(1, total).withDistribution(RandomDistribution.uniform()),
                Arbitraries.just(total));
        return Combinators.combine(anySum().filter(SamplerArbitraries::hasWeight), totals)
                .as(WholeWeights::scaledTo);
    }

    /**
     * Returns 1 to 50 weights for a {@link org.stmatch.sampling.SuccessiveSampler}, with zeros among them, in units
     * from 1e-200 to 1e200. Those above 0 are at most 1,000 times apart, so that any sound method can pick them all.
     *
     * @since 0.3.0
     */
    public static Arbitrary<double[]> weightsToPickFrom() {
        Arbitrary<Integer> exponents = Arbitraries.oneOf(
                Arbitraries.just(0),
                Arbitraries.integers().between(-650, 650).withDistribution(RandomDistribution.uniform()));
        return Combinators.combine(wholeWeights(1000).filter(SamplerArbitraries::suitsPicks), exponents)
                .as((weights, exponent) -> Arrays.stream(weights)
                        .map(weight -> Math.scalb(weight / 10, exponent))
                        .toArray());
    }

    /**
     * Returns the counts that a successive sampler must take with some weights: from 1 to the number above 0.
     *
     * @since 0.3.0
     */
    public static Arbitrary<Integer> pickCounts(double[] weights) {
        return Arbitraries.integers().between(1, (int)
                Arrays.stream(weights).filter(weight -> weight > 0).count());
    }

    static boolean suitsPicks(double[] weights) {
        double largest = ArrayMath.max(weights);
        return weights.length <= 50
                && Arrays.stream(weights).allMatch(weight -> weight == 0 || 1000 * weight >= largest);
    }

    private static boolean hasWeight(double[] weights) {
        return Arrays.stream(weights).anyMatch(weight -> weight > 0);
    }

    private static Arbitrary<double[]> anySum() {
        Arbitrary<Double> mostlyOne =
                Arbitraries.frequencyOf(Tuple.of(5, Arbitraries.just(1.0)), Tuple.of(1, probabilities()));
        Arbitrary<double[]> equalShares = Arbitraries.integers()
                .between(1, 50)
                .map(length ->
                        DoubleStream.generate(() -> 1.0 / length).limit(length).toArray());
        return Arbitraries.frequencyOf(
                Tuple.of(8, vectorsOf(probabilities(), 0, 12)),
                Tuple.of(1, vectorsOf(probabilities(), 0, 1)),
                Tuple.of(2, vectorsOf(probabilities(), 13, 49)),
                Tuple.of(2, vectorsOf(fractions(8), 2, 12)),
                Tuple.of(2, vectorsOf(mostlyOne, 2, 20)),
                Tuple.of(1, vectorsOf(nearEnds(), 1, 6)),
                Tuple.of(1, equalShares),
                Tuple.of(1, longVectors()));
    }

    private static Arbitrary<Double> nearEnds() {
        return Arbitraries.oneOf(
                small(6),
                small(6).map(distance -> 1 - distance),
                Arbitraries.of(1e-17, 1e-300, Double.MIN_VALUE, Math.nextDown(1.0)));
    }

    private static Arbitrary<Double> fractions(int denominator) {
        return Arbitraries.integers().between(0, denominator).map(numerator -> (double) numerator / denominator);
    }

    /** Returns powers of ten down to 1e-8: no smaller, so that exact mode allows a clean-up of round-off at 1e-9. */
    private static Arbitrary<Double> small(int leastDecimals) {
        return Arbitraries.integers().between(leastDecimals, 8).map(decimals -> Double.parseDouble("1e-" + decimals));
    }

    private static Arbitrary<double[]> vectorsOf(Arbitrary<Double> entries, int shortest, int longest) {
        return entries.list()
                .ofMinSize(shortest)
                .ofMaxSize(longest)
                .map(list -> list.stream().mapToDouble(Double::doubleValue).toArray());
    }

    /** Completes the vector as if it had one more entry, and then takes that entry away. */
    private static double[] shortOfWhole(double[] vector, double shortfall) {
        double[] completed =
                Probabilities.completed(DoubleStream.concat(DoubleStream.of(shortfall), Arrays.stream(vector))
                        .toArray());
        return Arrays.copyOfRange(completed, 1, completed.length);
    }
}
