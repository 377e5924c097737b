package org.stmatch.verification.internal.samplers;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stmatch.internal.RandomStream;

/** Finds state kept between calls, chance that does not come from the generator, and output arrays used again. */
final class Repeatability {
    private static final long STREAM = 2;
    private static final int ROUNDS = 32;

    private final Subject subject;
    private final long seed;

    Repeatability(Subject subject, long seed) {
        this.subject = subject;
        this.seed = seed;
    }

    /** Throws {@link BadCall} if two calls with equal arguments, and another between them, differ. */
    void probe(double[] vector) {
        double[] other = IntStream.range(0, vector.length)
                .mapToDouble(i -> vector[(i + 1) % vector.length])
                .toArray();
        for (int round = 0; round < ROUNDS; round++) {
            int[] first = subject.sample(vector, draws(round));
            int[] asReturned = first.clone();
            // One array holds the other vector and then this one, which shows a cache keyed on its identity.
            double[] buffer = other.clone();
            subject.sample(other, buffer, draws(ROUNDS + round));
            boolean overwritten = !Arrays.equals(first, asReturned);
            System.arraycopy(vector, 0, buffer, 0, vector.length);
            int[] second = subject.sample(vector, buffer, draws(round)).clone();
            if (overwritten) {
                throw new BadCall(
                        vector,
                        "expected the result " + Subject.text(asReturned) + " to stay, but the next call wrote over it",
                        "return a new array from each call");
            }
            Arrays.sort(asReturned);
            Arrays.sort(second);
            if (!Arrays.equals(asReturned, second)) {
                throw new BadCall(
                        vector,
                        "expected the same subset from the same draws, but it returned " + Subject.text(asReturned)
                                + " and then " + Subject.text(second),
                        "take all chance from the generator that is passed in, and keep no state between calls");
            }
        }
    }

    private Draws draws(int round) {
        return new Draws(RandomStream.of(seed, STREAM, round));
    }
}
