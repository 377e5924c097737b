package org.stmatch.verification.internal.samplers;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.stmatch.internal.ArrayMath;
import org.stmatch.sampling.WeightedSampler;

/** A {@link WeightedSampler} under test. One call prepares it and takes the first draw. */
public final class WeightedSubject extends Subject {
    /** With few weights, up to this many draws each follow a new {@code prepare}, whose first draw may be faulty. */
    static final int MOST_FIRST_DRAWS = 2000;

    /** A draw that takes more random numbers than this gets fewer samples. */
    private static final int USUAL_NUMBERS_PER_DRAW = 32;

    private final WeightedSampler sampler;

    public WeightedSubject(WeightedSampler sampler) {
        this.sampler = Objects.requireNonNull(sampler, "sampler");
    }

    @Override
    public Class<?> type() {
        return sampler.getClass();
    }

    @Override
    public boolean repeatable() {
        return sampler.repeatable();
    }

    @Override
    public InputSpace inputs(boolean wholeSumsOnly, long wholeWeightsUpTo) {
        return new WeightSpace(sampler.wholeWeightsUpTo(), wholeWeightsUpTo);
    }

    @Override
    Subject withInstance(Object instance) {
        return new WeightedSubject((WeightedSampler) instance);
    }

    @Override
    int[] call(SamplerInput input, double[] copy, RandomGenerator random) {
        return new int[] {prepared(copy, random).getAsInt()};
    }

    private IntSupplier prepared(double[] weights, RandomGenerator random) {
        return Objects.requireNonNull(sampler.prepare(weights, random), "prepare returned null");
    }

    @Override
    Stream<TestVector> builtIn(InputSpace inputs, RandomGenerator random) {
        return TestWeights.all(inputs, random);
    }

    @Override
    List<IntFunction<SamplerInput>> longInputs(InputSpace inputs) {
        IntFunction<SamplerInput> rising = length -> LongVectors.risingWeights(length, inputs);
        return inputs.wholeWeightsUpTo() > 0 ? List.of(rising) : List.of(rising, LongVectors::oneWeightBeforeTinyOnes);
    }

    @Override
    long samplesOnLong(SamplerPace pace, SamplerInput input) {
        return pace.affordableDraws(input, this::prepared);
    }

    /** A draw from prepared weights may be a scan of them all, or may cost next to nothing. */
    @Override
    double cost(SamplerInput input) {
        return Math.sqrt(super.cost(input));
    }

    @Override
    Measurement sample(LawEstimator estimator, SamplerInput input, long wanted) {
        GuardedSampler guarded = estimator.guarded();
        ScriptedRandom draws = new ScriptedRandom(estimator.freshStream());
        boolean firstDraws = wanted <= MOST_FIRST_DRAWS && input.length() <= SubsetCounts.SHORT;
        IntSupplier prepared = guarded.prepare(this::prepared, input, draws);
        double numbers = LawEstimator.numbersPerCall(input, prepared, draws);
        DrawCounts counts =
                new DrawCounts(WeightSpace.shares(input.vector()), firstDraws ? " is the first draw" : " is drawn");
        for (long left = LawEstimator.affordable(input, wanted, USUAL_NUMBERS_PER_DRAW / numbers); left > 0; left--) {
            counts.add(firstDraws ? guarded.sample(input, draws)[0] : prepared.getAsInt());
        }
        return Measurement.drawn(input, counts.claims("a draw"), counts.draws(), numbers);
    }

    @Override
    Optional<int[]> drawAfterPreparingBoth(
            GuardedSampler guarded,
            SamplerInput first,
            ScriptedRandom firstDraws,
            SamplerInput second,
            ScriptedRandom secondDraws) {
        IntSupplier earlier = guarded.prepare(this::prepared, first, firstDraws);
        guarded.prepare(this::prepared, second, secondDraws);
        return Optional.of(new int[] {earlier.getAsInt()});
    }

    @Override
    String result() {
        return "an index";
    }

    @Override
    String remedyForMarginals(SamplerInput input, Subtlety subtlety, SamplerSettings settings) {
        return SamplerRemedies.GIVE_EACH_ITS_SHARE;
    }

    @Override
    Optional<String> remedyForScale(SamplerInput input, SamplerSettings settings) {
        double largest = ArrayMath.max(input.vector());
        if (largest >= 1 / SamplerRemedies.LARGE_WEIGHT && largest <= SamplerRemedies.LARGE_WEIGHT) {
            return Optional.empty();
        }
        return SamplerRemedies.forLargeWholeWeights(input, settings)
                .or(() -> Optional.of(
                        "divide the weights by the largest first, so that nothing overflows or underflows"));
    }
}
