package org.stmatch.verification.internal.samplers;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stmatch.internal.RandomStream;
import org.stmatch.sampling.internal.Probabilities;

/**
 * The vectors of a check, plainest first. None of the built-in ones has an entry or a sum between 1e-13 and 1e-8 from
 * a whole number, so exact mode does not condemn a clean-up of round-off at 1e-9.
 */
final class TestVectors {
    static final double GLANCE = 0.02;
    static final double LIGHT = 0.25;
    private static final long STREAM = 1;

    private TestVectors() {}

    static List<TestVector> of(SamplerSettings settings) {
        if (settings.usesGivenVectors()) {
            return settings.vectors().stream()
                    .flatMap(vector -> given(vector, settings))
                    .toList();
        }
        return builtIn(settings, settings.subject()::builtIn);
    }

    /** Returns the inputs on which a fault is only mentioned. */
    static List<TestVector> notRequired(SamplerSettings settings) {
        return settings.usesGivenVectors() ? List.of() : builtIn(settings, settings.subject()::notRequired);
    }

    private static List<TestVector> builtIn(
            SamplerSettings settings, BiFunction<InputSpace, RandomGenerator, Stream<TestVector>> source) {
        return source.apply(settings.inputs(), RandomStream.of(settings.seed(), STREAM))
                .filter(testVector -> testVector.input().length() <= settings.maxLength())
                .toList();
    }

    private static Stream<TestVector> given(double[] vector, SamplerSettings settings) {
        settings.inputs().objection(vector).ifPresent(objection -> {
            throw new IllegalArgumentException(settings.name() + " " + objection);
        });
        return settings.subject().given(vector);
    }

    static Stream<TestVector> probabilities(boolean wholeSumsOnly, RandomGenerator random) {
        return Stream.of(
                        ends(),
                        nearEnds(),
                        nearWholeSums(),
                        ordinary(),
                        drawn(random),
                        roundLengths(random),
                        normalised(random))
                .flatMap(List::stream)
                .map(testVector -> wholeSumsOnly ? testVector.completed() : testVector)
                .sorted(Comparator.comparingInt(testVector -> testVector.input().length()));
    }

    private static List<TestVector> ends() {
        return List.of(
                new TestVector(GLANCE),
                new TestVector(GLANCE, 0),
                new TestVector(GLANCE, 1),
                new TestVector(GLANCE, 0, 1),
                new TestVector(GLANCE, 1, 0),
                new TestVector(GLANCE, 1, 1),
                new TestVector(GLANCE, 0, 0, 0),
                new TestVector(GLANCE, 1, 1, 1, 1, 1),
                new TestVector(LIGHT, 0, 0.5),
                new TestVector(LIGHT, 0.5, 0),
                new TestVector(LIGHT, 0, 0.25, 0, 0.75, 0),
                new TestVector(LIGHT, 0.5, 1, 0, 0.5),
                new TestVector(LIGHT, 0.7, 0.2, 0.1, 0),
                new TestVector(LIGHT, 1, 1, 1, 0.5, 1, 1),
                new TestVector(LIGHT, 0.25, 1, 1, 1, 1, 1, 1, 0.75),
                new TestVector(LIGHT, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0.3, 0.7));
    }

    private static List<TestVector> nearEnds() {
        return List.of(
                new TestVector(2, 5e-4, 0.6, 0.005),
                new TestVector(5, 5e-5, 0.5, 1 - 5e-5),
                new TestVector(1, 0.995, 0.3, 0.9995),
                new TestVector(LIGHT, 1e-7, 0.5, 1 - 1e-7, 0.5),
                new TestVector(LIGHT, Double.MIN_VALUE, 1e-300, 0.5, 1e-17),
                new TestVector(LIGHT, Math.nextDown(1.0), 0.25, Math.nextDown(1.0)),
                new TestVector(1, repeated(200, () -> 5e-4)));
    }

    private static List<TestVector> nearWholeSums() {
        double[] tenthsThenZero = Arrays.copyOf(repeated(10, () -> 0.1), 11);
        return List.of(
                new TestVector(LIGHT, 0.5, 0.5 - 1e-7),
                new TestVector(LIGHT, 0.5, 0.5 + 1e-7),
                new TestVector(1, 0.4, 0.595),
                new TestVector(1, 0.6, 0.7, 0.705),
                new TestVector(LIGHT, 1.0 / 3, 1.0 / 3, 1.0 / 3),
                new TestVector(LIGHT, 0.1, 0.2, 0.7, 0.3, 0.3, 0.4),
                new TestVector(LIGHT, repeated(10, () -> 0.1)),
                new TestVector(LIGHT, tenthsThenZero));
    }

    private static List<TestVector> ordinary() {
        return List.of(
                new TestVector(1, 0.5),
                new TestVector(2, 0.5, 0.5),
                new TestVector(1, 0.3, 0.1),
                new TestVector(5, 0.5, 0.2, 0.9),
                new TestVector(1, 0.5, 0.5, 0.5, 0.5),
                // Systematic sampling in a random order correlates the middle two.
                new TestVector(2, 0.8, 0.15, 0.15, 0.9),
                new TestVector(2, 0.2, 0.5, 0.7, 0.4, 0.2),
                new TestVector(1, 0.875, 0.75, 0.125, 0.625, 0.375, 0.25),
                new TestVector(1, 0.05, 0.1, 0.15, 0.05, 0.2, 0.1, 0.25));
    }

    /** Lengths lie just past the round numbers at which an implementation may switch to another method. */
    private static List<TestVector> drawn(RandomGenerator random) {
        DoubleSupplier any = () -> random.nextInt(5, 96) / 100.0;
        DoubleSupplier small = () -> random.nextInt(1, 60) / 1000.0;
        DoubleSupplier mixed = () -> random.nextInt(4) == 0 ? random.nextInt(2) : random.nextInt(1, 64) / 64.0;
        return List.of(
                new TestVector(1, repeated(4, () -> 0.05 + 0.9 * random.nextDouble())),
                new TestVector(1, Probabilities.completed(repeated(6, any))),
                new TestVector(2, repeated(9, any)),
                new TestVector(2, Probabilities.completed(repeated(11, any))),
                new TestVector(3, repeated(21, any)),
                new TestVector(2, Probabilities.completed(repeated(34, small))),
                new TestVector(3, Probabilities.completed(repeated(66, any))),
                new TestVector(3, repeated(130, mixed)),
                new TestVector(2, Probabilities.completed(repeated(260, small))),
                new TestVector(1, repeated(520, () -> small.getAsDouble() / 16)),
                new TestVector(4, repeated(1030, any)));
    }

    /** A buffer or a bit mask tends to go wrong when it is exactly full. */
    private static List<TestVector> roundLengths(RandomGenerator random) {
        return IntStream.of(8, 16, 32, 64, 100, 128, 256)
                .mapToObj(length -> Probabilities.completed(repeated(length - 1, () -> random.nextInt(1, 64) / 64.0)))
                .map(vector -> new TestVector(LIGHT / 2, vector))
                .toList();
    }

    /** There are many of these, because round-off takes a search past the last positive entry only by luck. */
    static List<TestVector> normalised(RandomGenerator random) {
        return Stream.generate(() -> {
                    double[] weights = repeated(32, random::nextDouble);
                    weights[0] = 0;
                    weights[weights.length - 1] = 0;
                    return new TestVector(0, WeightSpace.shares(weights));
                })
                .limit(32)
                .toList();
    }

    static double[] repeated(int length, DoubleSupplier entries) {
        return DoubleStream.generate(entries).limit(length).toArray();
    }
}
