package org.stmatch.verification.samplers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.stmatch.verification.samplers.SoundSamplers.pivotal;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.stmatch.sampling.SubsetSampler;
import org.stmatch.verification.SamplerCheck;
import org.stmatch.verification.SamplerProperty;
import org.stmatch.verification.SamplerResult;
import org.stmatch.verification.TestClocks;
import org.stmatch.verification.Verdict;

/**
 * No sound sampler is condemned. Each check has a false-alarm rate of at most 0.001. BrokenSamplersTest shows their
 * power.
 */
@Tag("slow")
class SoundSamplersTest {
    static Stream<Arguments> samplers() {
        return Stream.of(
                anySum("pivotal without clean-up", pivotal(0, RandomGenerator::nextDouble), "PPPPP"),
                anySum("pivotal with clean-up at 1e-6", pivotal(1e-6, RandomGenerator::nextDouble), "PPPPP"),
                anySum("nextFloat", pivotal(1e-9, RandomGenerator::nextFloat), "PPPPP"),
                anySum("nextInt(bound)", pivotal(1e-9, random -> random.nextInt(1_000_000) / 1e6), "PPPPP"),
                anySum("low bits of nextInt", pivotal(1e-9, random -> (random.nextInt() & 0xffffff) / 0x1p24), "PPPPP"),
                anySum("nextLong", pivotal(1e-9, random -> (random.nextLong() >>> 1) / 0x1p63), "PPPPP"),
                anySum("nextDouble(bounds)", pivotal(1e-9, random -> random.nextDouble(2, 4) / 2 - 1), "PPPPP"),
                anySum("nextExponential", pivotal(1e-9, random -> Math.exp(-random.nextExponential())), "PPPPP"),
                anySum("nextBoolean", SoundSamplers.pivotalFromBooleans(), "PPPPP"),
                anySum("rejection loop", pivotal(1e-9, SoundSamplers::byRejection), "PPPPP"),
                anySum("Deville", SoundSamplers::deville, "PPPPP"),
                anySum("systematic", SoundSamplers::systematic, "PPPPF"),
                anySum("systematic by floors", SoundSamplers::systematicByFloors, "PPPPF"),
                wholeSums("Brewer", SoundSamplers::brewer, 70, "PPFP."),
                wholeSums("Tille", SoundSamplers::tille, 40, "PPFPP"),
                wholeSums("Sampford", SoundSamplers::sampford, 12, "PPFPP"));
    }

    private static Arguments anySum(String name, SubsetSampler sampler, String verdicts) {
        // These three lose most to round-off on the longest vectors, which take seconds each.
        boolean longestToo = List.of("pivotal with clean-up at 1e-6", "nextFloat", "systematic")
                .contains(name);
        return arguments(name, SamplerCheck.of(sampler).maxLength(longestToo ? Integer.MAX_VALUE : 2000), verdicts);
    }

    private static Arguments wholeSums(String name, SubsetSampler sampler, int maxLength, String verdicts) {
        return arguments(name, SamplerCheck.of(sampler).wholeSumsOnly().maxLength(maxLength), verdicts);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("samplers")
    void keepsTheLawsOfItsMethod(String name, SamplerCheck check, String verdicts) {
        SamplerResult result =
                TestClocks.stopped(check).named(name).samples(3000).report();

        assertThat(BrokenSamplersTest.initials(result)).as(result.message()).matches(verdicts);
    }

    private static SamplerCheck inTurn(int seed) {
        return SamplerCheck.of(seed % 2 == 0 ? pivotal() : SoundSamplers::deville)
                .requiring(SamplerProperty.values());
    }

    @Test
    void twoSamplersPassOnLongerVectorsAtTheDefaultAlpha() {
        for (int seed = 1; seed <= 6; seed++) {
            SamplerResult result =
                    inTurn(seed).seed(seed).samples(10_000).maxLength(2000).report();

            assertThat(result.verdict()).as(result.message()).isEqualTo(Verdict.PASS);
        }
    }

    @Test
    void twoSamplersPassOnManySeeds() {
        ManySeeds.assertPasses("subsets", SoundSamplersTest::inTurn);
        ManySeeds.assertNoticed(
                "biased subsets", SamplerCheck.of(BrokenSamplers.distorting((p, i) -> i == 1 ? 0.9 * p[i] : p[i])));
    }
}
