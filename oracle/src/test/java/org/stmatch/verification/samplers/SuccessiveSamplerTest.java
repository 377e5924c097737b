package org.stmatch.verification.samplers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stmatch.sampling.SuccessiveSampler;
import org.stmatch.support.MissCount;
import org.stmatch.verification.SamplerCheck;
import org.stmatch.verification.SamplerProperty;
import org.stmatch.verification.SamplerResult;
import org.stmatch.verification.TestClocks;
import org.stmatch.verification.Verdict;

/** Each check has a false-alarm rate of at most 0.001. */
class SuccessiveSamplerTest {
    private static SamplerCheck quick(SuccessiveSampler sampler) {
        return TestClocks.stopped(SamplerCheck.ofSuccessive(sampler))
                .samples(10_000)
                .maxLength(12);
    }

    static Stream<SuccessiveSampler> sound() {
        return Stream.of(
                SuccessiveSamplers::oneByOne,
                SuccessiveSamplers::subtracting,
                SuccessiveSamplers::redrawing,
                SuccessiveSamplers.gumbelKeys(),
                SuccessiveSamplers.exponentialKeys());
    }

    @ParameterizedTest
    @MethodSource("sound")
    void eachUsualMethodPassesAndHasTwoLaws(SuccessiveSampler sampler) {
        assertThat(quick(sampler).maxLength(40).verify().properties())
                .containsOnlyKeys(SamplerProperty.WELL_FORMED, SamplerProperty.MARGINALS);
    }

    @Test
    @Tag("slow")
    void soundSamplersPassOnManySeeds() {
        List<SuccessiveSampler> sound = sound().toList();

        ManySeeds.assertPasses("picks", seed -> SamplerCheck.ofSuccessive(sound.get(seed % sound.size())));
        ManySeeds.assertNoticed("picks with a stale total", SamplerCheck.ofSuccessive(SuccessiveSamplers::staleTotal));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void aTotalThatIsNotUpdatedFailsOnGivenWeightsAndAnUpdatedOnePasses(int seed) {
        double[] weights = {0.2, 0.4, 0.6, 0.8};

        assertThat(quick(SuccessiveSamplers::subtracting)
                        .seed(seed)
                        .on(weights)
                        .report()
                        .verdict())
                .isEqualTo(Verdict.PASS);
        assertThatThrownBy(quick(SuccessiveSamplers::staleTotal).seed(seed).on(weights)::verify)
                .hasMessageContainingAll(
                        "breaks marginals, the law that each pick goes by weight among the indexes that are left\n"
                                + "  on [0.2, 0.4, 0.6, 0.8] with count 2\n",
                        "take each picked weight out of the total");
    }

    /** The chance that index 0 is second is 2/6 times 1/4, plus 3/6 times 1/3.  */
    @Test
    void theExpectedFiguresAreThoseOfTheOrderedPicks() {
        double[] weights = {1, 2, 3};
        SuccessiveSampler lowestSecond = SuccessiveSamplers.then(picks -> {
            if (picks.length == 2) {
                picks[1] = picks[0] == 0 ? picks[1] : 0;
            }
            return picks;
        });

        SamplerResult result = quick(lowestSecond).samples(2000).on(weights).report();

        assertThat(result.message())
                .containsPattern(
                        "index 0 is (pick 2 of 2: expected 0.25|among the 2 picks: expected 0.4167), observed");
    }

    static Stream<Arguments> broken() {
        String order = "in the order in which they were picked";
        return Stream.of(
                row(SuccessiveSamplers::staleTotal, "marginals", "with count 2", "out of the total"),
                row(
                        SuccessiveSamplers.then(picks -> sortedFrom(0, picks)),
                        "marginals",
                        "on [1, 1] with count 2",
                        order),
                row(
                        SuccessiveSamplers.then(picks -> sortedFrom(1, picks)),
                        "marginals",
                        "on [1, 1, 1] with count 3",
                        order),
                row(SuccessiveSamplers.then(SuccessiveSamplerTest::reversed), "marginals", "is pick 1 of 2", order),
                row(SuccessiveSamplers.powerKeys(), "marginals", "with count 1", "underflows"),
                row(
                        (weights, count, random) -> SuccessiveSamplers.powerKeys()
                                .pick(WeightedSamplers.overLargest(weights), count, random),
                        "marginals",
                        "with count 2",
                        "underflows"),
                row(
                        (weights, count, random) -> SuccessiveSamplers.withTotal(
                                WeightedSamplers.overLargest(weights),
                                count,
                                random,
                                (total, picked) -> (float) total - (float) picked),
                        "marginals",
                        "with count 2",
                        "anew for each pick, in doubles"),
                row(
                        SuccessiveSamplers.byKeys((weight, uniform) -> weight * uniform),
                        "marginals",
                        "with count 1",
                        "its weight's share"),
                row(
                        SuccessiveSamplers.then(picks -> Arrays.copyOf(picks, 1)),
                        "well-formed",
                        "expected 2 picks",
                        "exactly count"),
                row(
                        SuccessiveSamplers.then(picks -> picks.length == 1 ? picks : new int[picks.length]),
                        "well-formed",
                        "returned 0 twice",
                        "retire"),
                row((weights, count, random) -> null, "well-formed", "returned null", "exactly count"));
    }

    private static Arguments row(SuccessiveSampler sampler, String law, String evidence, String remedy) {
        return Arguments.of(sampler, law, evidence, remedy);
    }

    private static int[] sortedFrom(int start, int[] picks) {
        Arrays.sort(picks, Math.min(start, picks.length), picks.length);
        return picks;
    }

    private static int[] reversed(int[] picks) {
        return IntStream.range(0, picks.length)
                .map(pick -> picks[picks.length - 1 - pick])
                .toArray();
    }

    @ParameterizedTest(name = "{2}: {3}")
    @MethodSource("broken")
    void eachFaultIsNamedWithItsRemedy(SuccessiveSampler sampler, String law, String evidence, String remedy) {
        assertThatThrownBy(quick(sampler).named("mine")::verify)
                .hasMessageStartingWith("FAIL  mine breaks " + law)
                .hasMessageContainingAll(evidence, remedy);
    }

    @Test
    void aFaultInTheLatePicksOfALongerVectorIsSeen() {
        SuccessiveSampler sortsItsTail =
                SuccessiveSamplers.beyond(30, SuccessiveSamplers.then(picks -> sortedFrom(8, picks)));

        assertThat(quick(sortsItsTail).maxLength(40).report().message())
                .contains("breaks marginals", "of the weight that is left")
                .doesNotContain("wholeWeightsUpTo");
    }

    @Test
    void roundOffOnWeightsThatAreFarApartIsMentionedAndCountsOnlyIfTheyAreGiven() {
        double[] farApart = {1, 1e-17, 3e-17};

        assertThat(quick(SuccessiveSamplers::subtracting).verify().message())
                .contains(
                        "not counted, since the weights are over 1e250, under 1e-250 or over 1e9 times apart: on [1, 1E-17");
        assertThat(quick(SuccessiveSamplers::oneByOne).verify().message()).doesNotContain("not counted");
        assertThat(quick(SuccessiveSamplers::subtracting).on(farApart).report().verdict())
                .isEqualTo(Verdict.FAIL);
    }

    @Test
    void theCheckItselfLosesNoWeightAtEitherEndOfTheRange() {
        double[] weights = new double[40];
        Arrays.setAll(weights, i -> i % 2 == 0 ? Double.MAX_VALUE / (1 + i) : Double.MIN_VALUE * i);

        assertThat(quick(SuccessiveSamplers::oneByOne)
                        .on(weights, Arrays.copyOf(weights, 5))
                        .report()
                        .verdict())
                .isEqualTo(Verdict.PASS);
    }

    @Test
    void whatIsLeftOutIsSaid() {
        assertThat(quick(SuccessiveSamplers::redrawing).verify().message())
                .contains("not seen: a fault that needs picks among weights 10,000 times smaller");
        assertThat(quick(SuccessiveSamplers::redrawing)
                        .on(new double[] {1, 1e-12})
                        .report()
                        .verdict())
                .isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(quick((weights, count, random) -> null)
                        .on(DoubleStream.generate(() -> 1).limit(2048).toArray())
                        .report()
                        .message())
                .contains("not seen: a fault that needs a count over 512 on 2,048 weights");
    }

    /**
     * Nine weights get both the exact orders and the pooled picks. At a true rate of alpha, 400 seeds give more than
     * 105 alarms about once in 1,000 times. A rate of 0.35 is noticed 99 times in 100.
     */
    @Test
    @Tag("slow")
    void falseAlarmsStayUnderAlpha() {
        MissCount alarms = new MissCount(400, 0.2);
        Function<SuccessiveSampler, IntPredicate> fails = sampler -> seed -> quick(sampler)
                        .samples(1000)
                        .on(new double[] {3, 1, 4, 1, 5, 9, 2, 6, 5})
                        .alpha(alarms.alpha())
                        .seed(seed)
                        .report()
                        .verdict()
                != Verdict.PASS;

        assertThat(alarms.assertRare("picks", fails.apply(SuccessiveSamplers::subtracting)))
                .isLessThanOrEqualTo(105);
        MissCount.USUAL.assertNoticed("a stale total", fails.apply(SuccessiveSamplers::staleTotal));
    }
}
