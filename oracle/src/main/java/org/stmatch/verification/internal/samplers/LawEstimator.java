package org.stmatch.verification.internal.samplers;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.stmatch.internal.RandomStream;

/** Measures the sampler's law on a vector, by enumeration or from fresh samples. Throws {@link BadCall}. */
final class LawEstimator {
    private static final long STREAM = 3;
    private static final int MAX_BRANCHES = 1 << 13;
    private static final int PILOT_CALLS = 16;
    private static final int FEWEST_SAMPLES = 200;

    /** With few weights, up to this many draws each follow a new {@code prepare}, whose first draw may be faulty. */
    private static final int MOST_FIRST_DRAWS = 2000;

    /** A draw from weights that takes more random numbers than this gets fewer samples. */
    private static final int USUAL_NUMBERS_PER_DRAW = 32;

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
        return settings.kind() == SamplerKind.SUBSET ? sampleSubsets(vector, wanted) : draw(vector, wanted);
    }

    private Measurement draw(double[] weights, long wanted) {
        ScriptedRandom draws = new ScriptedRandom(freshStream());
        boolean firstDraws = wanted <= MOST_FIRST_DRAWS && weights.length <= SubsetCounts.SHORT;
        IntSupplier prepared = guarded.prepare(weights, draws);
        double numbers = numbersPerCall(weights, prepared, draws);
        DrawCounts counts =
                new DrawCounts(SamplerKind.WEIGHTED.chances(weights), firstDraws ? " is the first draw" : " is drawn");
        for (long left = affordable(weights, wanted, USUAL_NUMBERS_PER_DRAW / numbers); left > 0; left--) {
            counts.add(firstDraws ? guarded.sample(weights, draws)[0] : prepared.getAsInt());
        }
        return Measurement.drawn(weights, counts, numbers);
    }

    private Measurement sampleSubsets(double[] vector, long wanted) {
        SubsetCounts tally = new SubsetCounts(vector, freshStream());
        ScriptedRandom draws = new ScriptedRandom(freshStream());
        long samples = affordable(
                vector,
                wanted,
                8.0 * (vector.length + 4) / numbersPerCall(vector, () -> guarded.sample(vector, draws).length, draws));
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
    private static long affordable(double[] vector, long wanted, double share) {
        long fewest = ProbabilityVectors.isLong(vector) ? Math.min(wanted, FEWEST_SAMPLES) : FEWEST_SAMPLES;
        return Math.max(fewest, (long) (Math.min(1, share) * (double) wanted));
    }

    private static double numbersPerCall(double[] vector, IntSupplier call, ScriptedRandom draws) {
        int calls = ProbabilityVectors.isLong(vector) ? 2 : PILOT_CALLS;
        long numbers = IntStream.generate(call)
                .limit(calls)
                .mapToLong(result -> draws.taken())
                .sum();
        return Math.max(1, (double) numbers / calls);
    }

    private RandomGenerator freshStream() {
        return RandomStream.of(settings.seed(), STREAM, streamsUsed++);
    }
}
