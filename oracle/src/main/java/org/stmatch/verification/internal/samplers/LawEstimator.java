package org.stmatch.verification.internal.samplers;

import java.util.BitSet;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.stmatch.internal.RandomStream;

/** Measures the sampler's law on a vector, by enumeration or from fresh samples. Throws {@link BadCall}. */
final class LawEstimator {
    private static final long STREAM = 3;
    private static final int MAX_BRANCHES = 1 << 13;
    private static final int PILOT_CALLS = 16;
    private static final int FEWEST_SAMPLES = 200;

    private final GuardedSampler guarded;
    private final SamplerSettings settings;
    private long streamsUsed;

    LawEstimator(GuardedSampler guarded, SamplerSettings settings) {
        this.guarded = guarded;
        this.settings = settings;
    }

    Optional<Measurement> enumerate(double[] vector) {
        int affordable = Math.min(MAX_BRANCHES, 32 * MAX_BRANCHES / (vector.length + 1));
        return guarded.law(vector, affordable).map(law -> {
            SubsetCounts tally = new SubsetCounts(vector, freshStream());
            law.subsets()
                    .forEach((subset, probability) -> tally.add(
                            subset.stream().mapToInt(Integer::intValue).toArray(), probability));
            return Measurement.exact(vector, tally, settings.exactTolerance());
        });
    }

    Measurement sample(double[] vector, long wanted) {
        SubsetCounts tally = new SubsetCounts(vector, freshStream());
        ScriptedRandom draws = new ScriptedRandom(freshStream());
        long samples = affordable(vector, wanted, draws);
        if (vector.length > SubsetCounts.SHORT) {
            for (long i = 0; i < samples; i++) {
                tally.add(guarded.sample(vector, draws), 1);
            }
        } else {
            sampleByMask(vector, samples, draws, tally);
        }
        return Measurement.sampled(vector, tally, samples);
    }

    /** A short vector has few subsets, so each is counted first and its pairs are looked at once. */
    private void sampleByMask(double[] vector, long samples, ScriptedRandom draws, SubsetCounts tally) {
        double[] counts = new double[1 << vector.length];
        for (long i = 0; i < samples; i++) {
            int mask = 0;
            for (int index : guarded.sample(vector, draws)) {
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
     * Cuts the samples of a sampler that takes many draws. The number is fixed by calls that are not counted, which
     * keeps the tests exact, and by draws and not time, which keeps the result repeatable.
     */
    private long affordable(double[] vector, long wanted, ScriptedRandom draws) {
        double drawsPerCall = 0;
        for (int i = 0; i < PILOT_CALLS; i++) {
            guarded.sample(vector, draws);
            drawsPerCall += (double) draws.taken() / PILOT_CALLS;
        }
        double share = Math.min(1, 8.0 * (vector.length + 4) / Math.max(1, drawsPerCall));
        return Math.max(FEWEST_SAMPLES, (long) (share * (double) wanted));
    }

    private RandomGenerator freshStream() {
        return RandomStream.of(settings.seed(), STREAM, streamsUsed++);
    }
}
