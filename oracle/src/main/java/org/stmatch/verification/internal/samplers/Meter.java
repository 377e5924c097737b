package org.stmatch.verification.internal.samplers;

import java.util.BitSet;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.stmatch.internal.RandomStream;

/** Measures the sampler's law on a vector, by enumeration or from fresh samples. Throws {@link BadCall}. */
final class Meter {
    private static final long STREAM = 3;
    private static final int MAX_BRANCHES = 1 << 13;
    private static final int PILOT_CALLS = 16;
    private static final int FEWEST_SAMPLES = 200;

    private final Subject subject;
    private final Terms terms;
    private long streamsUsed;

    Meter(Subject subject, Terms terms) {
        this.subject = subject;
        this.terms = terms;
    }

    Optional<Measurement> enumerate(double[] vector) {
        int affordable = Math.min(MAX_BRANCHES, 32 * MAX_BRANCHES / (vector.length + 1));
        return subject.law(vector, affordable).map(law -> {
            Tally tally = new Tally(vector, freshStream());
            law.subsets()
                    .forEach((subset, probability) -> tally.add(
                            subset.stream().mapToInt(Integer::intValue).toArray(), probability));
            return Measurement.exact(vector, tally, terms.exactTolerance());
        });
    }

    Measurement sample(double[] vector, long wanted) {
        Tally tally = new Tally(vector, freshStream());
        Draws draws = new Draws(freshStream());
        long samples = affordable(vector, wanted, draws);
        if (vector.length > Tally.SHORT) {
            for (long i = 0; i < samples; i++) {
                tally.add(subject.sample(vector, draws), 1);
            }
        } else {
            sampleByMask(vector, samples, draws, tally);
        }
        return Measurement.sampled(vector, tally, samples);
    }

    /** A short vector has few subsets, so each is counted first and its pairs are looked at once. */
    private void sampleByMask(double[] vector, long samples, Draws draws, Tally tally) {
        double[] counts = new double[1 << vector.length];
        for (long i = 0; i < samples; i++) {
            int mask = 0;
            for (int index : subject.sample(vector, draws)) {
                mask |= 1 << index;
            }
            counts[mask]++;
        }
        for (int mask = 0; mask < counts.length; mask++) {
            if (counts[mask] > 0) {
                tally.add(BitSet.valueOf(new long[] {mask}).stream().toArray(), counts[mask]);
            }
        }
    }

    /**
     * Cuts the samples of a sampler that takes many draws. The number is fixed by calls that are not tallied, which
     * keeps the tests exact, and by draws and not time, which keeps the result repeatable.
     */
    private long affordable(double[] vector, long wanted, Draws draws) {
        double drawsPerCall = 0;
        for (int i = 0; i < PILOT_CALLS; i++) {
            subject.sample(vector, draws);
            drawsPerCall += (double) draws.taken() / PILOT_CALLS;
        }
        double share = Math.min(1, 8.0 * (vector.length + 4) / Math.max(1, drawsPerCall));
        return Math.max(FEWEST_SAMPLES, (long) (share * (double) wanted));
    }

    private RandomGenerator freshStream() {
        return RandomStream.of(terms.seed(), STREAM, streamsUsed++);
    }
}
