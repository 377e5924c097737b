package org.stmatch.verification.samplers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stmatch.sampling.SubsetSampler;
import org.stmatch.verification.SamplerCheck;
import org.stmatch.verification.SamplerProperty;
import org.stmatch.verification.SamplerResult;
import org.stmatch.verification.Verdict;

/** Only the given vectors decide. Each check has a false-alarm rate of at most 0.001. */
class GivenVectorsTest {
    private static final double[] FALLING = {0.875, 0.625, 0.25, 0.25};

    /** Takes k of n, all alike, and refuses unequal probabilities. */
    private static int[] kOfN(double[] p, RandomGenerator random) {
        if (Arrays.stream(p).distinct().count() > 1) {
            throw new IllegalArgumentException("the probabilities must be equal");
        }
        int[] order = SoundSamplers.inOrder(p);
        int k = (int) Math.round(Arrays.stream(p).sum());
        for (int i = 0; i < k; i++) {
            int other = random.nextInt(i, p.length);
            int held = order[i];
            order[i] = order[other];
            order[other] = held;
        }
        return Arrays.copyOf(order, k);
    }

    private static double[] flat(int k, int n) {
        return DoubleStream.generate(() -> (double) k / n).limit(n).toArray();
    }

    /** Returns a check on one vector, of a sampler that does something else on any other. */
    private static SamplerCheck onlyFalling(SubsetSampler onIt, SubsetSampler elsewhere) {
        return SamplerCheck.of((p, random) -> (Arrays.equals(p, FALLING) ? onIt : elsewhere).sample(p, random))
                .named("mine")
                .samples(5000)
                .requiring(SamplerProperty.MARGINALS)
                .on(FALLING);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void aSamplerThatPassesOnEachVectorPassesOnBoth(int seed) {
        SamplerResult result = SamplerCheck.of(GivenVectorsTest::kOfN)
                .requiring(SamplerProperty.MARGINALS, SamplerProperty.SIZE)
                .samples(5000)
                .seed(seed)
                .on(flat(2, 7), flat(1, 10))
                .verify();

        assertThat(result.message())
                .contains("not required: prefix fails on [0.2857142857142857 (7 times)]")
                .doesNotContain("Exception");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void aRealFaultIsNotHeadedByOneOnWeightsThatWereMadeUp(int seed) {
        SamplerResult result = SamplerCheck.ofWeighted(
                        WeightedSamplers.byTickets((random, total) -> (random.nextInt() >>> 1) % total))
                .named("tickets")
                .samples(5000)
                .seed(seed)
                .on(new double[] {5e8, 0, 5e8, 5e8})
                .report();

        assertThat(result.message())
                .startsWith("tickets breaks marginals")
                .contains("probability\n  on [500000000, 0, 500000000, 500000000]\n", "nextLong(total)");
        assertThat(result.properties()).containsEntry(SamplerProperty.WELL_FORMED, Verdict.PASS);
        assertThat(result.counterexamples().get(SamplerProperty.MARGINALS)).allMatch(weight -> weight % 1 == 0);
    }

    static Stream<SubsetSampler> refusals() {
        return Stream.of(
                (p, random) -> {
                    throw new IllegalArgumentException("not my vector");
                },
                (p, random) -> null,
                (p, random) -> new int[0],
                (p, random) -> new int[(int) BrokenSamplers.hang()]);
    }

    @ParameterizedTest
    @MethodSource("refusals")
    void nothingThatItDoesElsewhereChangesTheVerdictOrHeadsTheMessage(SubsetSampler elsewhere) {
        Duration timeout = Duration.ofSeconds(2);
        SubsetSampler biased = BrokenSamplers.distorting((p, i) -> 0.8 * p[i]);

        SamplerResult sound = onlyFalling(BrokenSamplers::independentCoins, elsewhere)
                .timeout(timeout)
                .report();
        SamplerResult faulty = onlyFalling(biased, elsewhere).timeout(timeout).report();

        assertThat(BrokenSamplersTest.initials(sound)).as(sound.message()).isEqualTo("PPFFP");
        assertThat(BrokenSamplersTest.initials(faulty)).startsWith("PF");
        assertThat(faulty.message())
                .startsWith(
                        "mine breaks marginals, the law that each index is chosen with its probability\n  on [0.875, 0.625, 0.25, 0.25]\n");
    }

    @Test
    void anExceptionIsNotShrunkIntoAnother() {
        SamplerResult result = onlyFalling(
                        (p, random) -> {
                            throw new IllegalArgumentException("a real fault");
                        },
                        (p, random) -> {
                            throw new IllegalArgumentException("not my vector");
                        })
                .report();

        assertThat(result.message()).contains("a real fault").doesNotContain("not my vector");
        assertThat(result.counterexamples().get(SamplerProperty.WELL_FORMED)).hasSize(FALLING.length);
    }

    @Test
    void stateIsStillFoundOnOneGivenVector() {
        assertThatThrownBy(SamplerCheck.ofWeighted(WeightedSamplers.sharesItsTable())
                        .samples(1000)
                        .on(new double[] {1, 3})::verify)
                .hasMessageContaining("it keeps state");
    }
}
