package org.stmatch.verification.samplers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stmatch.sampling.PivotalSampler;
import org.stmatch.sampling.SubsetSampler;
import org.stmatch.verification.SamplerCheck;
import org.stmatch.verification.SamplerProperty;
import org.stmatch.verification.SamplerResult;
import org.stmatch.verification.Verdict;

/** What a failure shows is true, and what it advises fits. Each check has a false-alarm rate of at most 0.001. */
class WitnessTest {
    private static final SubsetSampler SOUND = new PivotalSampler();

    private static SamplerCheck quick(SubsetSampler sampler) {
        return SamplerCheck.of(sampler).samples(5000).maxLength(40);
    }

    /** Keeps its first input of each length, for all instances. */
    static final class StaleInputs implements SubsetSampler {
        private static final Map<Integer, double[]> BY_LENGTH = new HashMap<>();

        @Override
        public int[] sample(double[] p, RandomGenerator random) {
            BY_LENGTH.putIfAbsent(p.length, p.clone());
            return new PivotalSampler().sample(BY_LENGTH.get(p.length), random);
        }
    }

    static final class Stateless implements SubsetSampler {
        @Override
        public int[] sample(double[] p, RandomGenerator random) {
            return BrokenSamplers.droppedLastUnit(p, random);
        }
    }

    @Test
    void keptStateIsNamedWithTheCallsThatReplayIt() {
        SamplerResult result = quick(new StaleInputs()).report();

        assertThat(BrokenSamplersTest.initials(result)).isEqualTo("FIIII");
        assertThat(result.message())
                .contains("on [1]", "it keeps state: call a new instance on [0], and then on this vector\n");
        assertThat(quick(new Stateless()).report().message())
                .contains("breaks marginals")
                .doesNotContain("state");
    }

    @Test
    void aWitnessKeepsToTheSumsAndEntriesThatWereGiven() {
        SubsetSampler alwaysTheFirst = (p, random) -> new int[] {0};

        assertThat(quick(alwaysTheFirst)
                        .on(new double[] {0.2, 0.3, 0.5})
                        .report()
                        .counterexamples()
                        .get(SamplerProperty.MARGINALS))
                .containsExactly(0.5, 0.5);
    }

    @Test
    void aSamplerThatWaivesRepeatabilityIsJudgedOnItsLaws() {
        RandomGenerator[] first = new RandomGenerator[1];
        SubsetSampler keepsItsFirstGenerator = new SubsetSampler() {
            @Override
            public int[] sample(double[] p, RandomGenerator random) {
                first[0] = first[0] == null ? random : first[0];
                return SOUND.sample(p, first[0]);
            }

            @Override
            public boolean repeatable() {
                return false;
            }
        };
        RandomGenerator own = new SplittableRandom(1);

        assertThat(quick(keepsItsFirstGenerator).samples(30_000).verify().message())
                .contains("repeatability is waived");
        assertThat(quick(BrokenSamplers.ownRandomness()).report().message()).contains("override repeatable()");
        assertThat(quick(BrokenSamplers.carriesADrawOver())
                        .waivingRepeatability()
                        .report()
                        .verdict())
                .isEqualTo(Verdict.PASS);
        assertThat(quick((p, random) -> BrokenSamplers.droppedLastUnit(p, own))
                        .waivingRepeatability()
                        .report()
                        .message())
                .contains("breaks marginals")
                .doesNotContain("breaks well-formed");
    }

    @Test
    void aZeroThatRoundOffChoosesIsFound() {
        SubsetSampler oneDraw =
                (p, random) -> p.length > 20 && Math.abs(Arrays.stream(p).sum() - 1) < 1e-9
                        ? new int[] {WeightedSamplers.totalFromTheEnd(p, random).getAsInt()}
                        : SOUND.sample(p, random);

        assertThat(quick(oneDraw).report().message())
                .contains("is chosen: expected never", "skip entries of 0 in the search");
    }

    @Test
    void systematicSamplingInRandomOrderIsPositivelyCorrelated() {
        SubsetSampler shuffled = (p, random) -> {
            List<Integer> order = IntStream.range(0, p.length).boxed().collect(Collectors.toList());
            IntStream.range(1, p.length).forEach(i -> Collections.swap(order, i, random.nextInt(i + 1)));
            return Arrays.stream(SoundSamplers.systematic(
                            order.stream().mapToDouble(i -> p[i]).toArray(), random))
                    .map(order::get)
                    .toArray();
        };

        assertThat(BrokenSamplersTest.initials(quick(shuffled)
                        .wholeSumsOnly()
                        .maxLength(4)
                        .samples(20_000)
                        .report()))
                .isEqualTo("PPFPF");
    }

    @Test
    void messagesSayWhatIsSo() {
        assertThat(quick(BrokenSamplers.distorting((p, i) -> 0.9))
                        .on(new double[] {0.99995})
                        .report()
                        .message())
                .contains("expected 0.99995,");
        assertThat(quick(BrokenSamplers::droppedLastUnit).report().message()).contains("only on fractional sums");
        assertThat(quick(BrokenSamplers::independentCoins).report().message())
                .doesNotContain("only on fractional sums");
        assertThat(quick(SOUND).verify().message()).contains("not seen: any fault that needs more than 40 entries");
    }
}
