package org.stmatch.verification.internal.samplers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.stmatch.sampling.CoinSampler;
import org.stmatch.sampling.SubsetSampler;
import org.stmatch.sampling.internal.Probabilities;
import org.stmatch.verification.SamplerProperty;

/** A {@link SubsetSampler} under test. */
public final class SubsetSubject extends Subject {
    private static final int MAX_BRANCHES = 1 << 13;

    private final SubsetSampler sampler;

    public SubsetSubject(SubsetSampler sampler) {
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
        if (wholeWeightsUpTo > 0) {
            throw new IllegalArgumentException(
                    "wholeWeightsUpTo is for samplers that take weights, but this one takes probabilities; use wholeSumsOnly() if their sum must be whole");
        }
        return new ProbabilitySpace(wholeSumsOnly || sampler.wholeSumsOnly());
    }

    @Override
    List<SamplerProperty> required(List<SamplerProperty> asked) {
        return asked;
    }

    @Override
    List<SamplerProperty> properties() {
        return List.of(SamplerProperty.values());
    }

    @Override
    Subject withInstance(Object instance) {
        return new SubsetSubject((SubsetSampler) instance);
    }

    @Override
    int[] call(SamplerInput input, double[] copy, RandomGenerator random) {
        return sampler.sample(copy, random);
    }

    @Override
    int[] comparable(int[] subset) {
        return Arrays.stream(subset).sorted().toArray();
    }

    @Override
    boolean mayBeSlowOn(SamplerInput input) {
        return super.mayBeSlowOn(input) || !ProbabilityVectors.isMild(input.vector());
    }

    @Override
    Stream<TestVector> builtIn(InputSpace inputs, RandomGenerator random) {
        return TestVectors.probabilities(inputs.wholeSumsOnly(), random);
    }

    @Override
    List<IntFunction<SamplerInput>> longInputs(InputSpace inputs) {
        return List.of(LongVectors::heavyThenLight, LongVectors::heavyLast);
    }

    @Override
    boolean getsTinyProbabilityTest() {
        return true;
    }

    @Override
    Measurement sample(LawEstimator estimator, SamplerInput input, long wanted) {
        SubsetCounts tally = new SubsetCounts(input.vector(), estimator.freshStream());
        ScriptedRandom draws = new ScriptedRandom(estimator.freshStream());
        Supplier<int[]> subsets = () -> estimator.guarded().sample(input, draws);
        double numbers = LawEstimator.numbersPerCall(input, () -> subsets.get().length, draws);
        long samples = LawEstimator.affordable(input, wanted, 8.0 * (input.length() + 4) / numbers);
        if (input.length() > SubsetCounts.SHORT) {
            for (long i = 0; i < samples; i++) {
                tally.add(subsets.get(), 1);
            }
        } else {
            sampleByMask(input.length(), samples, subsets, tally);
        }
        return Measurement.sampled(input, tally, samples);
    }

    /** A short vector has few subsets, so each is counted first and its pairs are looked at once. */
    private static void sampleByMask(int length, long samples, Supplier<int[]> subsets, SubsetCounts tally) {
        double[] counts = new double[1 << length];
        for (long i = 0; i < samples; i++) {
            int mask = 0;
            for (int index : subsets.get()) {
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

    @Override
    Optional<Measurement> enumerate(LawEstimator estimator, SamplerInput input) {
        if (!(sampler instanceof CoinSampler coinSampler)) {
            return Optional.empty();
        }
        int affordable = Math.min(MAX_BRANCHES, 32 * MAX_BRANCHES / (input.length() + 1));
        return estimator.guarded().law(coinSampler, input, affordable).map(law -> {
            SubsetCounts tally = new SubsetCounts(input.vector(), estimator.freshStream());
            law.subsets()
                    .forEach((subset, probability) -> tally.add(
                            subset.stream().mapToInt(Integer::intValue).toArray(), probability));
            return Measurement.exact(input, tally, estimator.exactTolerance());
        });
    }

    @Override
    boolean isSettledByEnumeration() {
        try {
            return type().getMethod("sample", double[].class, RandomGenerator.class)
                            .getDeclaringClass()
                    == CoinSampler.class;
        } catch (NoSuchMethodException e) {
            throw new LinkageError("every sampler has this method", e);
        }
    }

    @Override
    Function<int[], List<EventExpectation>> sureEventsMissed(double[] vector) {
        double sum = Probabilities.sum(vector);
        return chosen -> sureEventsMissed(vector, sum, comparable(chosen));
    }

    private static List<EventExpectation> sureEventsMissed(double[] vector, double sum, int[] sorted) {
        List<EventExpectation> missed = new ArrayList<>();
        double running = 0;
        for (int i = 0; i < vector.length; i++) {
            if (vector[i] == 1 && Arrays.binarySearch(sorted, i) < 0) {
                return List.of(new EventExpectation(SamplerProperty.MARGINALS, "index " + i + " is chosen", 1, 0));
            }
            if (running < 1 && running + vector[i] >= 1 && (sorted.length == 0 || sorted[0] > i)) {
                String event = "one of the first " + (i + 1) + " is chosen";
                missed.add(new EventExpectation(SamplerProperty.PREFIX, event, 1, 0));
            }
            running += vector[i];
        }
        if (sorted.length < Math.floor(sum) || sorted.length > Math.ceil(sum)) {
            missed.add(new EventExpectation(SamplerProperty.SIZE, "the size is " + sorted.length, 0, 1));
        }
        return missed;
    }

    @Override
    String result() {
        return "a subset";
    }

    @Override
    String remedyForMarginals(SamplerInput input, Subtlety subtlety, SamplerSettings settings) {
        if (settings.usesGivenVectors() && Probabilities.sum(input.vector()) == 1) {
            return SamplerRemedies.GIVE_EACH_ITS_SHARE;
        }
        return settings.inputs().wholeSumsOnly()
                ? "the entries are chances of ending up in the sample, not weights for each pick; see that every path"
                        + " through the method keeps them, a fallback too"
                : "make each step keep every entry's expected value, and keep the last fractional unit with its"
                        + " remaining probability";
    }
}
