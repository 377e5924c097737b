package org.stmatch.verification.internal.samplers;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.Figures;
import org.stmatch.sampling.SuccessiveSampler;
import org.stmatch.verification.SamplerProperty;

/** A {@link SuccessiveSampler} under test. */
public final class SuccessiveSubject extends Subject {
    /** A call that takes more random numbers than this for each entry and each pick gets fewer samples. */
    private static final int USUAL_NUMBERS = 8;

    /** An input on which a sampler that draws again on a repeat needs more tries than this gets fewer samples. */
    private static final double USUAL_TRIES = 30;

    /** Past this many tries such a sampler may be too slow to test, and past a tenth of it, to be called endless. */
    private static final double MANY_TRIES = 1e4;

    /** A key such as pow(u, 1 / weight) begins to underflow at weights under this. */
    private static final double SMALL_WEIGHT = 0.01;

    private static final int SAMPLES_ON_LONG = 16;

    private final SuccessiveSampler sampler;

    public SuccessiveSubject(SuccessiveSampler sampler) {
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
        return new SuccessiveSubject((SuccessiveSampler) instance);
    }

    @Override
    int[] call(SamplerInput input, double[] copy, RandomGenerator random) {
        return sampler.pick(copy, input.picks(), random);
    }

    @Override
    boolean mayBeSlowOn(SamplerInput input) {
        return super.mayBeSlowOn(input) || triesForLastPick(input) > MANY_TRIES / 10;
    }

    @Override
    boolean needsManyRedraws(SamplerInput input) {
        return triesForLastPick(input) > MANY_TRIES;
    }

    /**
     * Returns how often one must draw from all weights, on average, to get a new index once the heaviest are picked.
     */
    private static double triesForLastPick(SamplerInput input) {
        double[] shares = WeightSpace.shares(input.vector());
        Arrays.sort(shares);
        return 1 / ArrayMath.sum(Arrays.copyOf(shares, shares.length - input.picks() + 1));
    }

    @Override
    Stream<TestVector> builtIn(InputSpace inputs, RandomGenerator random) {
        return TestPicks.builtIn(inputs, random, true);
    }

    @Override
    Stream<TestVector> notRequired(InputSpace inputs, RandomGenerator random) {
        // Weights that are far apart come before those at the ends of a double's range, which are rarer in use.
        return TestPicks.builtIn(inputs, random, false)
                .sorted(Comparator.comparingInt(each ->
                        Math.abs(Math.getExponent(ArrayMath.max(each.input().vector())))));
    }

    @Override
    Stream<TestVector> given(double[] weights) {
        return TestPicks.given(weights);
    }

    @Override
    List<IntFunction<SamplerInput>> longInputs(InputSpace inputs) {
        return List.of(length -> {
            double[] weights = LongVectors.risingWeights(length, inputs).vector();
            return new SamplerInput(
                    weights, Math.min(TestPicks.PICKS_ON_ANY_LENGTH, ProbabilityVectors.positives(weights)));
        });
    }

    @Override
    long samplesOnLong(SamplerPace pace, SamplerInput input) {
        return SAMPLES_ON_LONG;
    }

    /** A call may scan the weights for each pick, or only once. */
    @Override
    double cost(SamplerInput input) {
        return super.cost(input) * Math.max(Math.sqrt(input.picks()), triesForLastPick(input) / USUAL_TRIES);
    }

    @Override
    Measurement sample(LawEstimator estimator, SamplerInput input, long wanted) {
        PickCounts counts = new PickCounts(input, estimator.freshStream());
        ScriptedRandom draws = new ScriptedRandom(estimator.freshStream());
        Supplier<int[]> picks = () -> estimator.guarded().sample(input, draws);
        double numbers = LawEstimator.numbersPerCall(input, () -> picks.get().length, draws);
        double usual = USUAL_NUMBERS * (input.length() + (double) input.picks());
        long samples = LawEstimator.affordable(input, wanted, usual / numbers);
        for (long i = 0; i < samples; i++) {
            counts.add(picks.get());
        }
        return Measurement.drawn(input, counts.claims(), samples, numbers);
    }

    @Override
    String result() {
        return "the picks";
    }

    @Override
    String remedyForMarginals(SamplerInput input, Subtlety subtlety, SamplerSettings settings) {
        if (input.picks() == 1) {
            return SamplerRemedies.GIVE_EACH_ITS_SHARE;
        }
        String order =
                "return the indexes in the order in which they were picked, not sorted, reversed, or as a heap or a set holds them";
        return switch (subtlety) {
            case PLAIN -> order + "; the first pick goes by weight whatever the count";
            case ZERO_PICKED ->
                "never pick a weight of 0: take each picked weight out of the total, and skip entries of 0 in the search";
            default ->
                "draw every pick by weight from the indexes that are left, in a fallback too, and take each picked weight out of the total; if it does that, "
                        + order;
        };
    }

    @Override
    Optional<String> remedyForScale(SamplerInput input, SamplerSettings settings) {
        if (ProbabilityVectors.smallestPositive(input.vector()) >= SMALL_WEIGHT
                && ArrayMath.max(input.vector()) <= SamplerRemedies.LARGE_WEIGHT) {
            return Optional.empty();
        }
        return SamplerRemedies.forLargeWholeWeights(input, settings)
                .or(
                        () -> Optional.of(
                                "on weights of this size, a key such as pow(u, 1 / weight) underflows to 0 or rounds"
                                        + " to 1: compare log(weight) - log(-log(u)) instead; or add up the weights that are left anew for each pick, in doubles"));
    }

    @Override
    String law(SamplerProperty property) {
        return property == SamplerProperty.MARGINALS
                ? "each pick goes by weight among the indexes that are left"
                : property.law();
    }

    @Override
    Optional<String> leftOutFor(double[] given) {
        int most = TestPicks.given(given)
                .mapToInt(each -> each.input().picks())
                .max()
                .orElseThrow();
        return Optional.of("not seen: a fault that needs a count over " + Figures.count(most) + " on "
                        + Figures.count(given.length) + " weights, since such calls may be slow")
                .filter(line -> most < ProbabilityVectors.positives(given));
    }
}
