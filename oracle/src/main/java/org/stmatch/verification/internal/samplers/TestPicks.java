package org.stmatch.verification.internal.samplers;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stmatch.internal.ArrayMath;

/** The inputs of a successive sampler: weights, each with a few numbers of picks. */
final class TestPicks {
    /** On up to this many weights above 0, every number of picks is tried. */
    private static final int FEW = 5;

    /** A call may cost the length times the picks. These limits on that product keep a check to seconds. */
    private static final int MOST_WORK = 40_000;

    private static final int MOST_WORK_ON_GIVEN = 1 << 20;

    /** This many picks are allowed however long the vector is. */
    static final int PICKS_ON_ANY_LENGTH = 40;

    /** The weights of a longer built-in vector lie within this factor, for a sampler that draws again on a repeat. */
    private static final double ORDINARY_RATIO = 100;

    /** The usual methods lose weights beyond these to overflow, or to round-off in a total that they subtract from. */
    private static final double MOST_REQUIRED = 1e250;

    private static final double MOST_RATIO_REQUIRED = 1e9;

    static final String NOT_REQUIRED =
            "not counted, since the weights are over 1e250, under 1e-250 or over 1e9 times apart";

    private TestPicks() {}

    /** Returns the built-in inputs that decide the verdict, or those that do not. */
    static Stream<TestVector> builtIn(InputSpace inputs, RandomGenerator random, boolean required) {
        boolean whole = inputs.wholeWeightsUpTo() > 0;
        Stream<TestVector> weights = whole
                ? TestWeights.all(inputs, random)
                : Stream.concat(TestWeights.all(inputs, random).map(TestPicks::levelled), farApart());
        return weights.filter(testVector ->
                        required == (whole || isRequired(testVector.input().vector())))
                .flatMap(testVector -> withPicks(testVector, MOST_WORK));
    }

    /** Raises the smallest of many ordinary weights. */
    private static TestVector levelled(TestVector testVector) {
        double[] weights = testVector.input().vector();
        double largest = ArrayMath.max(weights);
        if (ProbabilityVectors.positives(weights) < FEW || largest > 1e6) {
            return testVector;
        }
        return new TestVector(
                testVector.effort(),
                Arrays.stream(weights)
                        .map(weight -> weight == 0 ? 0 : Math.max(weight, largest / ORDINARY_RATIO))
                        .toArray());
    }

    /** Once the heavy weight is picked, keys and totals that were scaled for it must still tell the others apart. */
    private static Stream<TestVector> farApart() {
        return Stream.of(
                new TestVector(1, 1e-4, 1, 3e-4),
                new TestVector(1, 1, 6e-9, 0, 2e-9),
                new TestVector(1, 1e-6, 3e-3, 1, 3e-6, 1e-3));
    }

    static boolean isRequired(double[] weights) {
        double largest = ArrayMath.max(weights);
        double smallest = ProbabilityVectors.smallestPositive(weights);
        return largest <= MOST_REQUIRED && smallest >= 1 / MOST_REQUIRED && largest / smallest <= MOST_RATIO_REQUIRED;
    }

    static Stream<TestVector> given(double[] weights) {
        return withPicks(new TestVector(1, weights), MOST_WORK_ON_GIVEN).map(each -> new TestVector(1, each.input()));
    }

    /** Shares the effort among the numbers of picks. A method often changes at few picks, at half, or at all. */
    private static Stream<TestVector> withPicks(TestVector testVector, int mostWork) {
        double[] weights = testVector.input().vector();
        int most = Math.min(
                ProbabilityVectors.positives(weights), Math.max(PICKS_ON_ANY_LENGTH, mostWork / weights.length));
        int[] counts = most <= FEW
                ? IntStream.rangeClosed(1, most).toArray()
                : IntStream.of(1, 2, most / 2, most - 1, most).toArray();
        return Arrays.stream(counts)
                .mapToObj(
                        count -> new TestVector(testVector.effort() / counts.length, new SamplerInput(weights, count)));
    }
}
