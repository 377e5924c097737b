package org.stmatch.verification.samplers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.EnumeratedIntegerDistribution;
import org.apache.commons.math3.random.AbstractRandomGenerator;
import org.apache.commons.rng.sampling.distribution.AliasMethodDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.MarsagliaTsangWangDiscreteSampler;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.stmatch.sampling.WeightedSampler;
import org.stmatch.support.MissCount;
import org.stmatch.verification.SamplerCheck;
import org.stmatch.verification.SamplerProperty;
import org.stmatch.verification.SamplerResult;
import org.stmatch.verification.TestClocks;
import org.stmatch.verification.Verdict;

/** Each check has a false-alarm rate of at most 0.001. */
class WeightedSamplerTest {
    private static final double[][] ORDINARY = {{0, 1}, {1, 3}, {0.5, 0.5, 0}, {0, 5, 1, 0, 20, 2.5}};

    private static SamplerCheck quick(WeightedSampler sampler) {
        return TestClocks.stopped(SamplerCheck.ofWeighted(sampler)).samples(10_000);
    }

    @Test
    void soundSamplersPassAndHaveTwoLaws() {
        for (WeightedSampler sampler : List.<WeightedSampler>of(
                WeightedSamplers::search, WeightedSamplers::rejection, WeightedSamplers::reservoir)) {
            assertThat(quick(sampler)
                            .maxLength(2000)
                            .requiring(SamplerProperty.PREFIX)
                            .verify()
                            .properties())
                    .containsOnlyKeys(SamplerProperty.WELL_FORMED, SamplerProperty.MARGINALS);
        }
    }

    /** Whole checks, on the built-in vectors. A bias of 20% in one index shows that the count can fail. */
    @Test
    @Tag("slow")
    void aSoundSamplerPassesOnManySeeds() {
        ManySeeds.assertPasses("weights", seed -> SamplerCheck.ofWeighted(WeightedSamplers::search));
        ManySeeds.assertNoticed("biased weights", SamplerCheck.ofWeighted(favouringTheFirst(1.2)));
    }

    private static WeightedSampler favouringTheFirst(double factor) {
        return (weights, random) -> {
            double[] shares = WeightedSamplers.overLargest(weights);
            shares[0] *= factor;
            return WeightedSamplers.search(shares, random);
        };
    }

    static Stream<Arguments> broken() {
        return Stream.of(
                row(WeightedSamplers::unscaled, "marginals", "divide the weights by the largest"),
                row(WeightedSamplers::floatSums, "marginals", "a sum in a float"),
                row(
                        WeightedSamplers::totalFromTheEnd,
                        "marginals",
                        "expected never, observed when draw 1 is 0.9999999999999999"),
                row(WeightedSamplers::narrowIndex, "marginals", "an index in a short or a char"),
                row(WeightedSamplers::firstDrawTooLow, "marginals", "is the first draw"),
                row(WeightedSamplers::takesTurns, "marginals", "a draw repeats the one before"),
                row(WeightedSamplers::sumsInPlace, "well-formed", "expected the input unchanged"),
                row(
                        WeightedSamplers.sharesItsTable(),
                        "well-formed",
                        "prepare this vector, prepare [1, 0], and then draw from the first"),
                row((weights, random) -> null, "well-formed", "prepare returned null"),
                row((weights, random) -> () -> -1, "well-formed", "but it returned -1"));
    }

    private static Arguments row(WeightedSampler sampler, String law, String evidence) {
        return Arguments.of(sampler, law, evidence);
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource("broken")
    void eachFaultIsBlamedOnItsLawWhateverIsRequired(WeightedSampler sampler, String law, String evidence) {
        SamplerResult result = quick(sampler).requiring().report();

        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(result.message()).contains("breaks " + law, evidence);
        assertThat(result.counterexamples().get(SamplerProperty.named(law))).anyMatch(weight -> weight > 0);
    }

    /**
     * At a true rate of alpha, 400 seeds give more than 105 alarms about once in 1,000 times. A rate of 0.35 is noticed
     * 99 times in 100.
     */
    @Test
    @Tag("slow")
    void falseAlarmsStayUnderAlpha() {
        MissCount alarms = new MissCount(400, 0.2);
        Function<WeightedSampler, IntPredicate> fails = sampler -> seed -> quick(sampler)
                        .samples(3000)
                        .on(new double[] {3, 1, 4, 1, 5})
                        .alpha(alarms.alpha())
                        .seed(seed)
                        .report()
                        .verdict()
                != Verdict.PASS;

        assertThat(alarms.assertRare("weights", fails.apply(WeightedSamplers::search)))
                .isLessThanOrEqualTo(105);
        alarms.assertNoticed("biased weights", fails.apply(favouringTheFirst(1.1)));
    }

    @Test
    void aLawThatItsKindLacksIsNotDroppedInSilence() {
        SamplerCheck check = quick(WeightedSamplers::search).on(ORDINARY);

        assertThat(check.requiring(SamplerProperty.SIZE).verify().message()).contains("not seen: size, since only");
        assertThat(check.verify().message()).doesNotContain("not seen");
    }

    @Test
    void weightsThatNoSamplerNeedTakeAreRefused() {
        assertThatThrownBy(() -> quick(WeightedSamplers::search).on(new double[] {0, 0}))
                .hasMessageContaining("not all 0, but are [0.0, 0.0]");
    }

    @Test
    void commonsRngsAliasSamplerPassesOnOrdinaryWeights() {
        assertThat(quick((weights, random) -> AliasMethodDiscreteSampler.of(random::nextLong, weights)::sample)
                        .on(ORDINARY)
                        .report()
                        .verdict())
                .isEqualTo(Verdict.PASS);
    }

    /**
     * Rests on a bug in Commons RNG 1.7. The last assertion shows it without the check, and fails once it is mended.
     */
    @Test
    void commonsRngsEnumeratedSamplerThrowsOnASureIndex() {
        assertThat(quick((weights, random) ->
                                MarsagliaTsangWangDiscreteSampler.Enumerated.of(random::nextLong, weights)::sample)
                        .on(new double[] {0, 1})
                        .report()
                        .message())
                .contains("breaks well-formed", "on [1]", "it threw java.lang.ArrayIndexOutOfBoundsException");
        for (double[] weights : new double[][] {{0, 1}, {1}}) {
            assertThatThrownBy(() -> MarsagliaTsangWangDiscreteSampler.Enumerated.of(() -> 1, weights)
                            .sample())
                    .isInstanceOf(IndexOutOfBoundsException.class);
        }
    }

    /**
     * Rests on a bug in Commons RNG 1.7. The last assertion shows it without the check, and fails once it is mended.
     */
    @Test
    void commonsRngsGuideTableReturnsAWeightOfZero() {
        assertThat(quick((weights, random) -> GuideTableDiscreteSampler.of(random::nextLong, weights)::sample)
                        .on(ORDINARY)
                        .report()
                        .message())
                .contains(
                        "breaks marginals",
                        "on [0, 1]",
                        "index 0 is chosen: expected never, observed when draw 1 is 0\n");
        assertThat(GuideTableDiscreteSampler.of(() -> 0, new double[] {0, 1}).sample())
                .isZero();
    }

    /**
     * Rests on a bug in Commons Math 3.6.1. The last assertions show it without the check, and fail once it is mended.
     */
    @Test
    void commonsMathsEnumeratedDistributionReturnsAWeightOfZero() {
        assertThat(quick((weights, random) -> commonsMath(weights, random::nextDouble))
                        .on(new double[] {0.5, 0.5, 0})
                        .report()
                        .message())
                .contains(
                        "breaks marginals",
                        "on [0, 0.5, 0]",
                        "index 2 is chosen: expected never, observed when draw 1 is 0\n");
        assertThat(commonsMath(new double[] {0, 0.5, 0}, () -> 0).getAsInt()).isEqualTo(2);
        assertThat(commonsMath(new double[] {0.5, 0.5, 0}, () -> 0.5).getAsInt())
                .isEqualTo(2);
    }

    private static IntSupplier commonsMath(double[] weights, DoubleSupplier uniform) {
        AbstractRandomGenerator source = new AbstractRandomGenerator() {
            @Override
            public void setSeed(long seed) {}

            @Override
            public double nextDouble() {
                return uniform.getAsDouble();
            }
        };
        return new EnumeratedIntegerDistribution(
                source, IntStream.range(0, weights.length).toArray(), weights)::sample;
    }
}
