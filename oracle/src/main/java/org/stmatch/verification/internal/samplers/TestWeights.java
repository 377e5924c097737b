package org.stmatch.verification.internal.samplers;

import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The built-in vectors of weights. Ordinary ones come first, so that a fault is shown on the plainest that has it. */
final class TestWeights {
    /** At this effort, each draw is the first after {@code prepare}. */
    private static final double FIRST_DRAWS = 0.005;

    private TestWeights() {}

    static Stream<TestVector> all(InputSpace inputs, RandomGenerator random) {
        if (inputs.wholeWeightsUpTo() > 0) {
            return TestWholeWeights.all(inputs.wholeWeightsUpTo(), random);
        }
        return Stream.of(ordinary(random), scaled(), farApart(random), TestVectors.normalised(random).stream())
                .flatMap(Function.identity());
    }

    static Stream<TestVector> ordinary(RandomGenerator random) {
        return Stream.concat(shortOnes(), drawn(random));
    }

    private static Stream<TestVector> shortOnes() {
        return Stream.of(
                new TestVector(TestVectors.GLANCE, 1),
                new TestVector(TestVectors.GLANCE, 0, 1),
                new TestVector(TestVectors.GLANCE, 1, 0),
                new TestVector(TestVectors.GLANCE, 0, 0, 3, 0, 0),
                new TestVector(2, 1, 1),
                new TestVector(5, 1, 3),
                new TestVector(1, 0.5, 0.5, 0),
                new TestVector(1, 0, 0.25, 0, 0.75, 0),
                new TestVector(1, 0.7, 0.2, 0.1, 0),
                new TestVector(2, 3, 2, 1),
                new TestVector(1, 1, 1, 1),
                new TestVector(1, 1.5, 0, 0, 2.5, 0.5),
                new TestVector(5, 1, 10_000, 50),
                new TestVector(FIRST_DRAWS, 1, 2, 4),
                new TestVector(1, TestVectors.repeated(10, () -> 0.1)));
    }

    /** Lengths lie at and just past the round numbers where tables change their shape. */
    private static Stream<TestVector> drawn(RandomGenerator random) {
        DoubleSupplier any = () -> random.nextInt(5) == 0 ? 0 : random.nextInt(1, 100) / 10.0;
        return IntStream.of(5, 8, 9, 16, 33, 64, 100, 130, 256, 260, 1030).mapToObj(length -> {
            double[] weights = TestVectors.repeated(
                    length, length % 4 == 0 ? any : () -> StrictMath.pow(random.nextExponential(), 3));
            weights[length / 2] = 1;
            return new TestVector(1, weights);
        });
    }

    /** The same shares, scaled past the ranges of an int, a long and a float, and to both ends of a double's. */
    private static Stream<TestVector> scaled() {
        return DoubleStream.of(
                        1e-4,
                        1e-10,
                        1e9,
                        1e19,
                        1e-50,
                        1e50,
                        1e-200,
                        1e200,
                        1e-305,
                        1e307,
                        Double.MIN_VALUE,
                        Double.MAX_VALUE / 4)
                .mapToObj(unit -> new TestVector(TestVectors.LIGHT, 0, unit, 4 * unit, 0, 2 * unit, 0));
    }

    private static Stream<TestVector> farApart(RandomGenerator random) {
        return Stream.of(
                new TestVector(TestVectors.LIGHT, 1, 1e-17, 0, 1, 1e-17),
                new TestVector(TestVectors.LIGHT, 1e-300, 1e300, 1, 3e300, 0),
                new TestVector(TestVectors.LIGHT, Double.MIN_VALUE, Double.MAX_VALUE, Double.MAX_VALUE),
                new TestVector(TestVectors.GLANCE, 0, Double.MIN_VALUE, 0),
                new TestVector(
                        TestVectors.LIGHT,
                        TestVectors.repeated(40, () -> Math.scalb(1.0, random.nextInt(-1074, 1024)))));
    }
}
