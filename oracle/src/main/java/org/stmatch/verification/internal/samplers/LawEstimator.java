package org.stmatch.verification.internal.samplers;

import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.stmatch.internal.RandomStream;

/** Measures the sampler's law on an input, by enumeration or from fresh samples. Throws {@link BadCall}. */
final class LawEstimator {
    private static final long STREAM = 3;
    private static final int PILOT_CALLS = 16;
    private static final int FEWEST_SAMPLES = 200;

    private final GuardedSampler guarded;
    private final SamplerSettings settings;
    private long streamsUsed;

    LawEstimator(GuardedSampler guarded, SamplerSettings settings) {
        this.guarded = guarded;
        this.settings = settings;
    }

    Optional<Measurement> enumerate(SamplerInput input) {
        return settings.subject().enumerate(this, input);
    }

    Measurement sample(SamplerInput input, long wanted) {
        return settings.subject().sample(this, input, wanted);
    }

    GuardedSampler guarded() {
        return guarded;
    }

    double exactTolerance() {
        return settings.exactTolerance();
    }

    RandomGenerator freshStream() {
        return RandomStream.of(settings.seed(), STREAM, streamsUsed++);
    }

    /**
     * Cuts the samples of a sampler that takes many draws. The number is fixed by calls that are not counted, which
     * keeps the tests exact, and by draws and not time, which keeps the result repeatable.
     */
    static long affordable(SamplerInput input, long wanted, double share) {
        long fewest = input.isLong() ? Math.min(wanted, FEWEST_SAMPLES) : FEWEST_SAMPLES;
        return Math.max(fewest, (long) (Math.min(1, share) * (double) wanted));
    }

    static double numbersPerCall(SamplerInput input, IntSupplier call, ScriptedRandom draws) {
        int calls = input.isLong() ? 2 : PILOT_CALLS;
        long numbers = IntStream.generate(call)
                .limit(calls)
                .mapToLong(result -> draws.taken())
                .sum();
        return Math.max(1, (double) numbers / calls);
    }
}
