package org.stmatch.verification.internal.samplers;

import java.util.Arrays;
import java.util.function.IntSupplier;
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
    void probe(double[] vector) {
        double[] other = ArrayMath.tabulate(vector.length, i -> vector[(i + 1) % vector.length]);
        for (int round = 0; round < (ProbabilityVectors.isLong(vector) ? 1 : ROUNDS); round++) {
            int[] first = guarded.sample(vector, draws(round));
            int[] asReturned = first.clone();
            // One array holds the other vector and then this one, which shows a cache keyed on its identity.
            double[] buffer = other.clone();
            guarded.sample(other, buffer, draws(ROUNDS + round));
            if (!Arrays.equals(first, asReturned)) {
                throw new BadCall(
                        vector,
                        "expected the result " + GuardedSampler.text(asReturned)
                                + " to stay, but the next call wrote over it",
                        "return a new array from each call");
            }
            if (!settings.repeatable()) {
                continue;
            }
            System.arraycopy(vector, 0, buffer, 0, vector.length);
            requireSame(
                    vector,
                    asReturned,
                    guarded.sample(vector, buffer, draws(round)),
                    "it keeps state, or has chance of its own: call it on this vector, then on "
                            + ProbabilityVectors.text(other) + " and on this vector again in one array");
            if (settings.kind() == SamplerKind.WEIGHTED) {
                IntSupplier earlier = guarded.prepare(vector, draws(round));
                guarded.prepare(other, draws(ROUNDS + round));
                requireSame(
                        vector,
                        asReturned,
                        new int[] {earlier.getAsInt()},
                        "it keeps state: prepare this vector, prepare " + ProbabilityVectors.text(other)
                                + ", and then draw from the first");
            }
        }
    }

    private static void requireSame(double[] vector, int[] first, int[] second, String calls) {
        if (!Arrays.equals(
                Arrays.stream(first).sorted().toArray(),
                Arrays.stream(second).sorted().toArray())) {
            throw new BadCall(
                    vector,
                    "expected the same result from the same draws, but it returned " + GuardedSampler.text(first)
                            + " and then " + GuardedSampler.text(second) + "\n  " + calls,
                    SamplerRemedies.KEEP_NO_STATE);
        }
    }

    private ScriptedRandom draws(int round) {
        return new ScriptedRandom(RandomStream.of(settings.seed(), STREAM, round));
    }
}
