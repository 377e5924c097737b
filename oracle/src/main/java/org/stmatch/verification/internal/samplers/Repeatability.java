package org.stmatch.verification.internal.samplers;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stmatch.internal.RandomStream;

/** Finds state kept between calls, chance that does not come from the generator, and output arrays used again. */
final class Repeatability {
    private static final long STREAM = 2;
    private static final int ROUNDS = 32;

    private final GuardedSampler guarded;
    private final long seed;

    Repeatability(GuardedSampler guarded, long seed) {
        this.guarded = guarded;
        this.seed = seed;
    }

    /** Throws {@link BadCall} if two calls with equal arguments, and another between them, differ. */
    void probe(double[] vector) {
        double[] other = IntStream.range(0, vector.length)
                .mapToDouble(i -> vector[(i + 1) % vector.length])
                .toArray();
        for (int round = 0; round < ROUNDS; round++) {
            int[] first = guarded.sample(vector, draws(round));
            int[] asReturned = first.clone();
            // One array holds the other vector and then this one, which shows a cache keyed on its identity.
            double[] buffer = other.clone();
            guarded.sample(other, buffer, draws(ROUNDS + round));
            boolean overwritten = !Arrays.equals(first, asReturned);
            System.arraycopy(vector, 0, buffer, 0, vector.length);
            int[] second = guarded.sample(vector, buffer, draws(round)).clone();
            if (overwritten) {
                throw new BadCall(
                        vector,
                        "expected the result " + GuardedSampler.text(asReturned)
                                + " to stay, but the next call wrote over it",
                        "return a new array from each call");
            }
            Arrays.sort(asReturned);
            Arrays.sort(second);
            if (!Arrays.equals(asReturned, second)) {
                throw new BadCall(
                        vector,
                        "expected the same subset from the same draws, but it returned "
                                + GuardedSampler.text(asReturned) + " and then " + GuardedSampler.text(second),
                        "take all chance from the generator that is passed in, and keep no state between calls");
            }
        }
    }

    private ScriptedRandom draws(int round) {
        return new ScriptedRandom(RandomStream.of(seed, STREAM, round));
    }
}
