package org.stmatch.verification.internal.samplers;

import java.util.Arrays;
import java.util.function.Supplier;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.RandomStream;

/** Finds state kept between calls, randomness from another source, and results that later calls change. */
final class Repeatability {
    private static final long STREAM = 2;
    private static final int ROUNDS = 32;

    private final GuardedSampler guarded;
    private final SamplerSettings settings;

    Repeatability(GuardedSampler guarded, SamplerSettings settings) {
        this.guarded = guarded;
        this.settings = settings;
    }

    /** Throws {@link BadCall} if two calls with equal arguments, and another between them, differ. */
    void probe(SamplerInput input) {
        double[] vector = input.vector();
        SamplerInput rotated =
                input.withVector(ArrayMath.tabulate(vector.length, i -> vector[(i + 1) % vector.length]));
        try {
            probe(input, rotated);
        } catch (BadCall call) {
            // A sampler that was given vectors may refuse any other.
            if (!settings.usesGivenVectors() || call.violation().vector() != rotated.vector()) {
                throw call;
            }
            probe(input, input);
        }
    }

    private void probe(SamplerInput input, SamplerInput other) {
        double[] vector = input.vector();
        for (int round = 0; round < (input.isLong() ? 1 : ROUNDS); round++) {
            int[] first = guarded.sample(input, draws(round));
            int[] asReturned = first.clone();
            // One array holds the other vector and then this one, which shows a cache keyed on its identity.
            double[] buffer = other.vector().clone();
            guarded.sample(other, buffer, draws(ROUNDS + round));
            if (!Arrays.equals(first, asReturned)) {
                throw new BadCall(
                        input,
                        "expected the result " + GuardedSampler.text(asReturned)
                                + " to stay, but the next call wrote over it",
                        "return a new array from each call");
            }
            if (!settings.repeatable()) {
                continue;
            }
            System.arraycopy(vector, 0, buffer, 0, vector.length);
            requireSame(
                    input,
                    asReturned,
                    guarded.sample(input, buffer, draws(round)),
                    () -> "it keeps state, or has chance of its own: call it on this vector, then on " + other.text()
                            + " and on this vector again in one array");
            settings.subject()
                    .drawAfterPreparingBoth(guarded, input, draws(round), other, draws(ROUNDS + round))
                    .ifPresent(draw -> requireSame(
                            input,
                            asReturned,
                            draw,
                            () -> "it keeps state: prepare this vector, prepare " + other.text()
                                    + ", and then draw from the first"));
        }
    }

    private void requireSame(SamplerInput input, int[] first, int[] second, Supplier<String> calls) {
        if (!Arrays.equals(
                settings.subject().comparable(first), settings.subject().comparable(second))) {
            throw new BadCall(
                    input,
                    "expected the same result from the same draws, but it returned " + GuardedSampler.text(first)
                            + " and then " + GuardedSampler.text(second) + "\n  " + calls.get(),
                    SamplerRemedies.KEEP_NO_STATE);
        }
    }

    private ScriptedRandom draws(int round) {
        return new ScriptedRandom(RandomStream.of(settings.seed(), STREAM, round));
    }
}
