package org.stmatch.verification.internal.samplers;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stmatch.internal.Figures;
import org.stmatch.internal.RandomStream;
import org.stmatch.sampling.internal.Probabilities;

/**
 * The vectors of a check, shortest first. None of the built-in ones has an entry or a sum between 1e-13 and 1e-8 from
 * a whole number, so exact mode does not condemn a clean-up of round-off at 1e-9.
 */
final class Trials {
    private static final double GLANCE = 0.02;
    private static final double LIGHT = 0.25;
    private static final long STREAM = 1;

    private Trials() {}

    static List<Trial> of(Terms terms) {
        if (!terms.vectors().isEmpty()) {
            return terms.vectors().stream().map(vector -> given(vector, terms)).toList();
        }
        RandomGenerator random = RandomStream.of(terms.seed(), STREAM);
        return Stream.of(ends(), nearEnds(), nearWholeSums(), ordinary(), drawn(random), roundLengths(random))
                .flatMap(List::stream)
                .map(trial -> terms.wholeSumsOnly() ? trial.completed() : trial)
                .filter(trial -> trial.vector().length <= terms.maxLength())
                .sorted(Comparator.comparingInt(trial -> trial.vector().length))
                .toList();
    }

    private static Trial given(double[] vector, Terms terms) {
        double sum = Probabilities.sum(vector);
        if (terms.wholeSumsOnly() && Math.abs(sum - Math.rint(sum)) > 1e-9) {
            throw new IllegalArgumentException(terms.name() + " takes only whole sums, but " + Vectors.text(vector)
                    + " adds up to " + Figures.significant(sum, 12) + "; give it a vector with a whole sum");
        }
        return new Trial(1, vector);
    }

    private static List<Trial> ends() {
        return List.of(
                new Trial(GLANCE),
                new Trial(GLANCE, 0),
                new Trial(GLANCE, 1),
                new Trial(GLANCE, 0, 1),
                new Trial(GLANCE, 1, 0),
                new Trial(GLANCE, 1, 1),
                new Trial(GLANCE, 0, 0, 0),
                new Trial(GLANCE, 1, 1, 1, 1, 1),
                new Trial(LIGHT, 0, 0.5),
                new Trial(LIGHT, 0.5, 0),
                new Trial(LIGHT, 0, 0.25, 0, 0.75, 0),
                new Trial(LIGHT, 0.5, 1, 0, 0.5),
                new Trial(LIGHT, 0.7, 0.2, 0.1, 0),
                new Trial(LIGHT, 1, 1, 1, 0.5, 1, 1),
                new Trial(LIGHT, 0.25, 1, 1, 1, 1, 1, 1, 0.75),
                new Trial(LIGHT, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0.3, 0.7));
    }

    private static List<Trial> nearEnds() {
        return List.of(
                new Trial(2, 5e-4, 0.6, 0.005),
                new Trial(5, 5e-5, 0.5, 1 - 5e-5),
                new Trial(1, 0.995, 0.3, 0.9995),
                new Trial(LIGHT, 1e-7, 0.5, 1 - 1e-7, 0.5),
                new Trial(LIGHT, Double.MIN_VALUE, 1e-300, 0.5, 1e-17),
                new Trial(LIGHT, Math.nextDown(1.0), 0.25, Math.nextDown(1.0)),
                new Trial(1, repeated(200, () -> 5e-4)));
    }

    private static List<Trial> nearWholeSums() {
        double[] tenthsThenZero = Arrays.copyOf(repeated(10, () -> 0.1), 11);
        return List.of(
                new Trial(LIGHT, 0.5, 0.5 - 1e-7),
                new Trial(LIGHT, 0.5, 0.5 + 1e-7),
                new Trial(1, 0.4, 0.595),
                new Trial(1, 0.6, 0.7, 0.705),
                new Trial(LIGHT, 1.0 / 3, 1.0 / 3, 1.0 / 3),
                new Trial(LIGHT, 0.1, 0.2, 0.7, 0.3, 0.3, 0.4),
                new Trial(LIGHT, repeated(10, () -> 0.1)),
                new Trial(LIGHT, tenthsThenZero));
    }

    private static List<Trial> ordinary() {
        return List.of(
                new Trial(1, 0.5),
                new Trial(2, 0.5, 0.5),
                new Trial(1, 0.3, 0.1),
                new Trial(5, 0.5, 0.2, 0.9),
                new Trial(1, 0.5, 0.5, 0.5, 0.5),
                new Trial(2, 0.2, 0.5, 0.7, 0.4, 0.2),
                new Trial(1, 0.875, 0.75, 0.125, 0.625, 0.375, 0.25),
                new Trial(1, 0.05, 0.1, 0.15, 0.05, 0.2, 0.1, 0.25));
    }

    /** Lengths lie just past the round numbers at which an implementation may switch to another method. */
    private static List<Trial> drawn(RandomGenerator random) {
        DoubleSupplier any = () -> random.nextInt(5, 96) / 100.0;
        DoubleSupplier small = () -> random.nextInt(1, 60) / 1000.0;
        DoubleSupplier mixed = () -> random.nextInt(4) == 0 ? random.nextInt(2) : random.nextInt(1, 64) / 64.0;
        return List.of(
                new Trial(1, repeated(4, () -> 0.05 + 0.9 * random.nextDouble())),
                new Trial(1, Probabilities.completed(repeated(6, any))),
                new Trial(2, repeated(9, any)),
                new Trial(2, Probabilities.completed(repeated(11, any))),
                new Trial(3, repeated(21, any)),
                new Trial(2, Probabilities.completed(repeated(34, small))),
                new Trial(3, Probabilities.completed(repeated(66, any))),
                new Trial(3, repeated(130, mixed)),
                new Trial(2, Probabilities.completed(repeated(260, small))),
                new Trial(1, repeated(520, () -> small.getAsDouble() / 16)),
                new Trial(4, repeated(1030, any)));
    }

    /** A buffer or a bit mask tends to go wrong when it is exactly full. */
    private static List<Trial> roundLengths(RandomGenerator random) {
        return IntStream.of(8, 16, 32, 64, 100, 128, 256)
                .mapToObj(length -> Probabilities.completed(repeated(length - 1, () -> random.nextInt(1, 64) / 64.0)))
                .map(vector -> new Trial(LIGHT / 2, vector))
                .toList();
    }

    private static double[] repeated(int length, DoubleSupplier entries) {
        return DoubleStream.generate(entries).limit(length).toArray();
    }
}
