package org.stmatch.verification.internal.samplers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.stmatch.internal.RandomStream;
import org.stmatch.verification.SamplerProperty;
import org.stmatch.verification.SamplerResult;

/**
 * Feeds the sampler draws that chance would take years to bring: the ends of [0, 1) and the vector's own thresholds.
 *
 * <p>A malformed result, or a chosen index of probability 0, is a fault at any draw. A missing sure index, an empty
 * sure prefix and a wrong size are faults only where no round-off can be blamed, because textbook systematic sampling
 * shows them all when its draw lies within an ulp of a threshold.
 */
final class ExtremeDraws {
    private static final long STREAM = 4;
    private static final double STEP = 0x1p-53;
    /** Multiples of this step add up exactly in a double, yet a float rounds 1 less one step to 1. */
    private static final double COARSE_STEP = 0x1p-26;

    private static final int POSITIONS = 10;
    private static final int LONGEST_RUN = 12;

    private final GuardedSampler guarded;
    private final SamplerSettings settings;
    private final Consumer<Violation> excused;
    private boolean tookAnyDraw;

    /** The consumer gets each slip that round-off explains. */
    ExtremeDraws(GuardedSampler guarded, SamplerSettings settings, Consumer<Violation> excused) {
        this.excused = excused;
        this.guarded = guarded;
        this.settings = settings;
    }

    /** Returns the first violation of each law that the vector shows, or throws {@link BadCall}. */
    List<Violation> probe(SamplerInput input) {
        double[] vector = input.vector();
        Map<SamplerProperty, Violation> found = new TreeMap<>();
        Consumer<Violation> counted = fault -> found.putIfAbsent(fault.property(), fault);
        double[] chances = settings.inputs().chances(vector);
        double sum = settings.inputs().chosenOnAverage(vector);
        Function<int[], List<EventExpectation>> sureEventsMissed =
                settings.subject().sureEventsMissed(vector);
        boolean isLong = ProbabilityVectors.isLong(vector);
        boolean addsExactly = ProbabilityVectors.addsExactly(vector);
        boolean loneSureIndex = sum == 1 && Arrays.stream(vector).allMatch(entry -> entry == 0 || entry == 1);
        double[] values = values(chances, sum);
        for (int round = 0; round < (vector.length <= SubsetCounts.SHORT ? 4 : 1); round++) {
            ScriptedRandom ordinary = new ScriptedRandom(RandomStream.of(settings.seed(), STREAM, round));
            guarded.sample(input, ordinary);
            tookAnyDraw |= ordinary.taken() > 0;
            // A long vector or a slow rejection loop is probed at the ends of the range only.
            boolean slow = isLong || ordinary.taken() > 100L * (vector.length + 10);
            for (double value : slow ? Arrays.copyOf(values, 2) : values) {
                boolean strict = loneSureIndex || (addsExactly && value % COARSE_STEP == 0);
                for (ScriptedRandom draws : placements(value, ordinary.taken(), isLong ? 2 : POSITIONS, round)) {
                    int[] chosen = guarded.sample(input, draws);
                    zeroChosen(vector, chosen).ifPresent(event -> counted.accept(violation(event, input, draws)));
                    if (strict || vector.length <= SubsetCounts.SHORT) {
                        sureEventsMissed.apply(chosen).stream()
                                .map(event -> violation(event, input, draws))
                                .forEach(strict ? counted : excused);
                    }
                }
            }
        }
        return List.copyOf(found.values());
    }

    /** Returns whether the sampler has ever used the generator that a probe gave it. */
    boolean tookAnyDraw() {
        return tookAnyDraw;
    }

    /** Returns generators that force the value on one of a call's draws, or on the first few together. */
    private List<ScriptedRandom> placements(double value, long draws, int positions, int round) {
        List<ScriptedRandom> placements = new ArrayList<>();
        for (long place : spread(draws, positions)) {
            placements.add(new ScriptedRandom(RandomStream.of(settings.seed(), STREAM, round), place, 1, value));
        }
        if (draws > 1) {
            placements.add(new ScriptedRandom(
                    RandomStream.of(settings.seed(), STREAM, round), 0, (int) Math.min(draws, LONGEST_RUN), value));
        }
        return placements;
    }

    private static double[] values(double[] vector, double sum) {
        DoubleStream.Builder thresholds = DoubleStream.builder().add(0).add(0.5);
        double[] running = vector.clone();
        for (int i = 1; i < running.length; i++) {
            running[i] += running[i - 1];
        }
        for (long place : spread(vector.length, vector.length <= SubsetCounts.SHORT ? SubsetCounts.SHORT : 4)) {
            int i = (int) place;
            thresholds
                    .add(vector[i])
                    .add(running[i] % 1)
                    .add(1 - running[i] % 1)
                    .add(running[i] / sum);
        }
        DoubleStream around = thresholds
                .build()
                .map(threshold -> Math.floor(threshold / STEP) * STEP)
                .flatMap(threshold -> DoubleStream.of(threshold, threshold - STEP, threshold + STEP));
        return DoubleStream.concat(DoubleStream.of(0, 1 - STEP, 1 - COARSE_STEP), around)
                .filter(value -> value >= 0 && value < 1)
                .distinct()
                .toArray();
    }

    /** Returns up to {@code most} evenly spaced numbers under the limit, with the first and the last. */
    private static long[] spread(long limit, int most) {
        return limit <= most
                ? LongStream.range(0, limit).toArray()
                : LongStream.range(0, most)
                        .map(i -> i * (limit - 1) / (most - 1))
                        .toArray();
    }

    private static Optional<EventExpectation> zeroChosen(double[] vector, int[] chosen) {
        for (int index : chosen) {
            if (vector[index] == 0) {
                return Optional.of(
                        new EventExpectation(SamplerProperty.MARGINALS, "index " + index + " is chosen", 0, 1));
            }
        }
        return Optional.empty();
    }

    private Violation violation(EventExpectation sure, SamplerInput input, ScriptedRandom draws) {
        return new Violation(
                sure.property(),
                input,
                sure.event() + ": expected " + (sure.expected() == 0 ? "never, observed" : "always, observed otherwise")
                        + draws.condition(),
                SamplerRemedies.extremeDraw(input, settings),
                Optional.of(new SamplerResult.Row(
                        sure.property(),
                        ProbabilityVectors.boxed(input.vector()),
                        sure.event() + draws.condition(),
                        sure.expected(),
                        sure.weight(),
                        1)),
                Subtlety.EXTREME_DRAW,
                "");
    }
}
