package org.stmatch.verification.samplers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.stmatch.verification.samplers.BrokenSamplers.distorting;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.stmatch.sampling.SubsetSampler;
import org.stmatch.verification.SamplerCheck;
import org.stmatch.verification.SamplerProperty;
import org.stmatch.verification.SamplerResult;
import org.stmatch.verification.Verdict;

/** Each fault is blamed on the right law. A law that holds is blamed by chance at most once in 1,000 seeds. */
class BrokenSamplersTest {
    private static final int QUICK = 5000;

    /** The verdicts are initials, in the order well-formed, marginals, prefix, size, negative-correlation. */
    static Stream<Arguments> wrongLaws() {
        return Stream.of(
                row("independent coins", BrokenSamplers::independentCoins, "PPFFP", 2),
                row("duels in random order", BrokenSamplers::duelsInRandomOrder, "PPFPP", 3),
                row("systematic", SoundSamplers::systematic, "PPPPF", 3),
                row("successive draws", BrokenSamplers::successiveWeightedDraws, "PFFPF", 2),
                row("dropped last unit", BrokenSamplers::droppedLastUnit, "PFFPF", 1),
                row("<= against 0", BrokenSamplers::atMostForLessThan, "PFPFP", 1),
                row("0 at its threshold", BrokenSamplers::zeroAtItsThreshold, "PF..P", 2),
                row("draw as a float", BrokenSamplers::drawRoundedToFloat, "PFPPP", 1));
    }

    /** The samples are as few as show the bias, and never more than the default. */
    static Stream<Arguments> slightBiases() {
        return Stream.of(
                arguments("1% in every flip", (SubsetSampler) BrokenSamplers::flipsBiasedByOnePercent, 200_000, 1),
                arguments("1% at index 1", distorting((p, i) -> i == 1 ? 0.99 * p[i] : p[i]), 50_000, 3),
                arguments("10% at index 17", distorting((p, i) -> i == 17 ? 0.9 * p[i] : p[i]), 10_000, 18),
                arguments(
                        "1% past 100 entries", distorting((p, i) -> p.length > 100 ? 0.99 * p[i] : p[i]), 20_000, 110),
                arguments("entries under 1e-4 dropped", distorting((p, i) -> p[i] < 1e-4 ? 0 : p[i]), 100_000, 1),
                arguments("fractional sums scaled down", BrokenSamplers.scalesFractionalSums(), QUICK, 2));
    }

    static Stream<Arguments> malformed() {
        return Stream.of(
                row("out of range", BrokenSamplers::outOfRangeWhenMostAreOne, "but it returned 4 in", 4),
                row("repeat", BrokenSamplers::repeatsAnIndex, "returned 0 twice", 3),
                row("changed input", BrokenSamplers::changesItsInput, "entry 0 became 1", 1),
                row("null", BrokenSamplers::nullForNothing, "returned null", 1),
                row("stack overflow", BrokenSamplers::recursesWithoutEnd, "StackOverflowError", 200),
                row("whole sums, unsaid", BrokenSamplers::refusesFractionalSums, "override wholeSumsOnly()", 1),
                row("off the end", BrokenSamplers::runsOffTheEnd, "when draw 1 is 0.9999999999999999", 4),
                row("reused output", BrokenSamplers.reusesItsOutput(), "wrote over it", 2),
                row("own randomness", BrokenSamplers.ownRandomness(), "from the same draws", 1),
                row("cache by identity", BrokenSamplers.remembersItsInputByIdentity(), "keep no state", 2),
                row("draw carried over", BrokenSamplers.carriesADrawOver(), "keep no state", 1),
                row("draws for ever", BrokenSamplers.drawsForEverAfterZero(), "draws when draw 1 is 0", 1));
    }

    private static Arguments row(String name, SubsetSampler sampler, String expected, int longestWitness) {
        return arguments(name, sampler, expected, longestWitness);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("wrongLaws")
    void aWrongLawIsNamedAndShrunk(String name, SubsetSampler sampler, String verdicts, int longestWitness) {
        assertCaught(SamplerCheck.of(sampler).named(name).samples(QUICK).maxLength(70), verdicts, longestWitness);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("slightBiases")
    @Tag("slow")
    void aSlightBiasIsSeen(String name, SubsetSampler sampler, int samples, int longestWitness) {
        SamplerCheck check = SamplerCheck.of(sampler).named(name).samples(samples);

        assertCaught(check.maxLength(Math.max(4, 3 * longestWitness / 2)), "PF...", longestWitness);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("malformed")
    void aMalformedCallFailsWhateverIsRequired(
            String name, SubsetSampler sampler, String evidence, int longestWitness) {
        SamplerResult result = SamplerCheck.of(sampler)
                .named(name)
                .samples(1000)
                .maxLength(300)
                .requiring()
                .report();

        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(result.message()).contains(name + " breaks well-formed", evidence, "remedy: ", "seed 1");
        assertThat(result.counterexamples().get(SamplerProperty.WELL_FORMED)).hasSizeLessThanOrEqualTo(longestWitness);
    }

    private static void assertCaught(SamplerCheck check, String verdicts, int longestWitness) {
        SamplerResult result = check.requiring(SamplerProperty.values()).report();
        SamplerProperty first = SamplerProperty.values()[verdicts.indexOf('F')];

        assertThat(initials(result)).as(result.message()).matches(verdicts);
        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(result.counterexamples().get(first)).hasSizeLessThanOrEqualTo(longestWitness);
        assertThat(result.message())
                .contains(result.sampler() + " breaks " + first.id(), "expected", "observed", "seed 1");
    }

    static String initials(SamplerResult result) {
        return result.properties().values().stream()
                .map(verdict -> verdict.name().substring(0, 1))
                .collect(Collectors.joining());
    }
}
