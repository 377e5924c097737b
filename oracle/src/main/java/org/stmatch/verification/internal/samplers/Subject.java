package org.stmatch.verification.internal.samplers;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stmatch.verification.SamplerProperty;

/** A sampler under test, with all that depends on its interface: how it is called, on what, and how it is measured. */
public abstract sealed class Subject permits SubsetSubject, WeightedSubject, SuccessiveSubject {
    Subject() {}

    /** Returns the sampler's own class. */
    public abstract Class<?> type();

    /** Returns whether the sampler says that equal arguments give equal results. */
    public abstract boolean repeatable();

    /** Returns the vectors that it must take, by its own word and by the check's settings. */
    public abstract InputSpace inputs(boolean wholeSumsOnly, long wholeWeightsUpTo);

    /** Returns the laws that decide the verdict, given those that the user asked for. */
    List<SamplerProperty> required(List<SamplerProperty> asked) {
        return properties();
    }

    /** Returns the laws that can be asked of it. */
    List<SamplerProperty> properties() {
        return List.of(SamplerProperty.WELL_FORMED, SamplerProperty.MARGINALS);
    }

    /** Returns a subject of the same kind for another instance of the sampler's class. */
    abstract Subject withInstance(Object instance);

    /** Calls the sampler on a copy of the input's vector. Only {@link GuardedSampler} may do this. */
    abstract int @Nullable [] call(SamplerInput input, double[] copy, RandomGenerator random);

    /** Returns a result in a form that is equal for two results that mean the same. */
    int[] comparable(int[] result) {
        return result;
    }

    /** Returns whether a sound rejection loop might take over a million draws on the input. */
    boolean mayBeSlowOn(SamplerInput input) {
        return input.length() > GuardedSampler.SHORT;
    }

    /** Returns whether a sampler that draws again on a repeated index is too slow to be tested on the input. */
    boolean needsManyRedraws(SamplerInput input) {
        return false;
    }

    /** Returns the built-in inputs, plainest first. */
    abstract Stream<TestVector> builtIn(InputSpace inputs, RandomGenerator random);

    /** Returns further built-in inputs, on which a fault is mentioned and does not count. */
    Stream<TestVector> notRequired(InputSpace inputs, RandomGenerator random) {
        return Stream.empty();
    }

    /** Returns the inputs for a vector that the user gave. */
    Stream<TestVector> given(double[] vector) {
        return Stream.of(new TestVector(1, vector));
    }

    /** Returns each input of {@link LongVectors} as a function of its length, since shorter ones are timed first. */
    abstract List<IntFunction<SamplerInput>> longInputs(InputSpace inputs);

    long samplesOnLong(SamplerPace pace, SamplerInput input) {
        return LongVectors.FEW_SAMPLES;
    }

    boolean getsTinyProbabilityTest() {
        return false;
    }

    /** Returns what a sample costs, where one on a short vector costs 1. */
    double cost(SamplerInput input) {
        return Math.max(8, input.length() + 4) / 8.0;
    }

    /** Measures the law from about so many fresh samples. */
    abstract Measurement sample(LawEstimator estimator, SamplerInput input, long wanted);

    /** Returns the exact law, if it can be found by following every branch. */
    Optional<Measurement> enumerate(LawEstimator estimator, SamplerInput input) {
        return Optional.empty();
    }

    /** Returns whether a law found by {@link #enumerate} is also that of the method that users call. */
    boolean isSettledByEnumeration() {
        return false;
    }

    /** Returns what finds the sure events that a result lacks, beside that no entry of 0 is chosen. */
    Function<int[], List<EventExpectation>> sureEventsMissed(double[] vector) {
        return chosen -> List.of();
    }

    /** For a sampler that prepares: prepares both inputs in turn, and then returns a draw from the first. */
    Optional<int[]> drawAfterPreparingBoth(
            GuardedSampler guarded,
            SamplerInput first,
            ScriptedRandom firstDraws,
            SamplerInput second,
            ScriptedRandom secondDraws) {
        return Optional.empty();
    }

    /** Returns what a call gives, for messages. */
    abstract String result();

    abstract String remedyForMarginals(SamplerInput input, Subtlety subtlety, SamplerSettings settings);

    /** Returns what to try if the size of the entries is behind a fault, or nothing if they are of an ordinary size. */
    Optional<String> remedyForScale(SamplerInput input, SamplerSettings settings) {
        return Optional.empty();
    }

    String law(SamplerProperty property) {
        return property.law();
    }

    /** Returns a line on what is not tested for a given vector, if anything is. */
    Optional<String> leftOutFor(double[] given) {
        return Optional.empty();
    }
}
