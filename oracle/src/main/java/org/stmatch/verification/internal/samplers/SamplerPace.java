package org.stmatch.verification.internal.samplers;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stmatch.internal.RandomStream;
import org.stmatch.sampling.WeightedSampler;

/**
 * Finds out how much of the costly inputs a sampler can afford. Nothing but the clock tells what a call costs, so this
 * is the one place where it has a say.
 */
final class SamplerPace {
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

    /** A sampler that draws again on a repeat needs this many tries for its second pick from this weight and a 1. */
    private static final double HEAVY_WEIGHT = 1e5;

    /** That is a nanosecond for each try, which no such sampler reaches, and ample for any other. */
    private static final double MOST_SECONDS_FOR_TWO_PICKS = 1e-4;

    private static final long STREAM = 5;

    private final GuardedSampler guarded;
    private final SamplerSettings settings;
    private final Consumer<String> notes;
    private @Nullable Boolean redraws;

    SamplerPace(GuardedSampler guarded, SamplerSettings settings, Consumer<String> notes) {
        this.guarded = guarded;
        this.settings = settings;
        this.notes = notes;
    }

    /** Returns whether a built-in input must be left out, since the sampler draws again whenever an index repeats. */
    boolean isTooSlowFor(SamplerInput input) {
        if (settings.usesGivenVectors() || !settings.subject().needsManyRedraws(input)) {
            return false;
        }
        if (redraws == null) {
            redraws = redraws();
        }
        if (redraws) {
            notes.accept(
                    "not seen: a fault that needs picks among weights 10,000 times smaller than those picked before,"
                            + " since the sampler is too slow there, as one is that draws again when an index repeats");
        }
        return redraws;
    }

    private boolean redraws() {
        SamplerInput probe = new SamplerInput(new double[] {HEAVY_WEIGHT, 1}, 2);
        if (settings.inputs().objection(probe.vector()).isPresent()) {
            return false;
        }
        ScriptedRandom draws = draws();
        try {
            // Draws that can be counted tell it on any machine. The clock is for a sampler that has its own generator.
            return LawEstimator.numbersPerCall(probe, () -> guarded.sample(probe, draws).length, draws)
                            > HEAVY_WEIGHT / 10
                    || !isWithin(
                            TIMED_DRAWS * MOST_SECONDS_FOR_TWO_PICKS,
                            () -> IntStream.range(0, TIMED_DRAWS).forEach(call -> guarded.sample(probe, draws)));
        } catch (BadCall call) {
            // Any other fault is reported on the input that was asked about.
            return call.maybeJustSlow();
        }
    }

    /** Returns whether the thousands of calls that {@link TinyProbabilityTest} may need are affordable. */
    boolean canAffordTinyProbabilities() {
        SamplerInput input = LongVectors.oneLargeAmongTiny(0, LongVectors.LENGTH);
        return isWithin(MOST_SECONDS_PER_TINY_CALL, () -> guarded.sample(input, draws()));
    }

    /** Doubles the length for as long as the whole vector could still be affordable, so that no call takes long. */
    boolean canAfford(IntFunction<SamplerInput> shape) {
        for (int halvings = HALVINGS; halvings >= 0; halvings--) {
            SamplerInput input = shape.apply(LongVectors.LENGTH >> halvings);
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
                + LongVectors.FEW_SAMPLES);
        return LongVectors.FEW_SAMPLES;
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
