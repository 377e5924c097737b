package org.stmatch.verification.internal.samplers;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.function.IntToDoubleFunction;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.RandomStream;
import org.stmatch.sampling.WeightedSampler;
import org.stmatch.sampling.internal.WholeWeights;

/**
 * The built-in vectors of 100,000 entries, and how much of them a sampler can afford. Nothing but the clock tells
 * what a call costs, so this is the one place where it has a say. Entries are multiples of a power of two, so that
 * sums are exact in a double.
 */
final class LongVectors {
    static final int LENGTH = 100_000;
    static final int FEW_SAMPLES = 64;

    /** Just under half of a float's step in [0.5, 1), so that a float sum there loses it. */
    private static final double TINY = 15 * 0x1p-29;

    private static final int HALVINGS = 6;
    private static final int LEAST_TIMINGS = 3;
    private static final double LEAST_SECONDS_TIMED = 0.5;
    private static final double MOST_SECONDS_PER_CALL = 0.25;
    private static final double MOST_SECONDS_PER_TINY_CALL = 0.02;

    /** Enough to miss a tail that has a chance of 0.005. */
    private static final int DRAWS_FOR_A_TAIL = 5000;

    private static final double MOST_SECONDS_FOR_A_TAIL = 10;
    private static final double MOST_SECONDS_FOR_MANY_DRAWS = 2;
    private static final int TIMED_DRAWS = 16;
    private static final long STREAM = 5;

    private final GuardedSampler guarded;
    private final SamplerSettings settings;
    private final Consumer<String> notes;

    LongVectors(GuardedSampler guarded, SamplerSettings settings, Consumer<String> notes) {
        this.notes = notes;
        this.guarded = guarded;
        this.settings = settings;
    }

    List<IntFunction<SamplerInput>> shapes() {
        return settings.usesGivenVectors() || settings.maxLength() < LENGTH
                ? List.of()
                : settings.subject().longInputs(settings.inputs());
    }

    static SamplerInput risingWeights(int length, InputSpace inputs) {
        double[] weights =
                ArrayMath.tabulate(length, i -> i % 1000 == 0 || i == length - 1 ? 0 : 30_000 + 10_000 * (i % 7) + i);
        long limit = inputs.wholeWeightsUpTo();
        return new SamplerInput(limit > 0 ? WholeWeights.scaledTo(weights, limit) : weights);
    }

    static SamplerInput oneWeightBeforeTinyOnes(int length) {
        return filled(length, i -> i == 0 ? 1 : 2 * TINY);
    }

    /**
     * The sum passes 65,536, where a float doubles each of the light entries. Too many can be proved in a few samples
     * and too few cannot, since a sound sampler may take them all together, and rarely.
     */
    static SamplerInput heavyThenLight(int length) {
        int heavy = length / 10 * 7;
        double[] vector = ArrayMath.tabulate(
                length, i -> i % 1000 < 2 ? i % 1000 : i < heavy ? (59 + i % 5) / 64.0 : 33 * 0x1p-13);
        vector[length - 2] = 0;
        vector[length - 1] = 0;
        vector[length - 2] = Math.ceil(ArrayMath.sum(vector)) - ArrayMath.sum(vector);
        return new SamplerInput(vector);
    }

    static SamplerInput heavyLast(int length) {
        return filled(length, i -> i == 0 ? 0 : i < length - 1 ? 0x1p-18 : 1 - (length - 2) * 0x1p-18);
    }

    /** Returns a vector that sums to 1, nearly all of it at one index. */
    static SamplerInput oneLargeAmongTiny(int heavy, int length) {
        return filled(length, i -> i == heavy ? 1 - (length - 1) * TINY : TINY);
    }

    private static SamplerInput filled(int length, IntToDoubleFunction entry) {
        return new SamplerInput(ArrayMath.tabulate(length, entry));
    }

    /** Returns whether the thousands of calls that {@link TinyProbabilityTest} may need are affordable. */
    boolean canAffordTinyProbabilities() {
        SamplerInput input = oneLargeAmongTiny(0, LENGTH);
        return isWithin(MOST_SECONDS_PER_TINY_CALL, () -> guarded.sample(input, draws()));
    }

    /** Doubles the length for as long as the whole vector could still be affordable, so that no call takes long. */
    boolean canAfford(IntFunction<SamplerInput> shape) {
        for (int halvings = HALVINGS; halvings >= 0; halvings--) {
            SamplerInput input = shape.apply(LENGTH >> halvings);
            if (!isWithin(MOST_SECONDS_PER_CALL / (1 << halvings), () -> guarded.sample(input, draws()))) {
                return false;
            }
        }
        return true;
    }

    /** Returns one of a few numbers that lie far apart, so that a sampler gets the same on most machines. */
    long affordableDraws(SamplerInput input, WeightedSampler sampler) {
        IntSupplier prepared = guarded.prepare(sampler, input, draws());
        int[] drawn = new int[TIMED_DRAWS];
        Runnable batch = () -> Arrays.setAll(drawn, unused -> prepared.getAsInt());
        long many = Math.max(DRAWS_FOR_A_TAIL, 2L * settings.samples());
        if (isWithin(MOST_SECONDS_FOR_MANY_DRAWS * TIMED_DRAWS / (double) many, batch)) {
            return many;
        }
        if (isWithin(MOST_SECONDS_FOR_A_TAIL * TIMED_DRAWS / DRAWS_FOR_A_TAIL, batch)) {
            return DRAWS_FOR_A_TAIL;
        }
        notes.accept("not seen: a tail of a long vector that is never drawn, since the draws are slow and it got only "
                + FEW_SAMPLES);
        return FEW_SAMPLES;
    }

    /** Takes the best of several timings, so that neither a pause nor code that is not yet compiled counts. */
    private boolean isWithin(double seconds, Runnable work) {
        double spent = 0;
        for (int timing = 0; timing < LEAST_TIMINGS || spent < LEAST_SECONDS_TIMED; timing++) {
            long start = settings.nanoTime().getAsLong();
            work.run();
            double taken = (double) (settings.nanoTime().getAsLong() - start) / 1e9;
            if (taken <= seconds) {
                return true;
            }
            spent += taken;
        }
        return false;
    }

    private ScriptedRandom draws() {
        return new ScriptedRandom(RandomStream.of(settings.seed(), STREAM));
    }
}
