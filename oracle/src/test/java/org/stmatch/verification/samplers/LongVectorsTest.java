package org.stmatch.verification.samplers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stmatch.sampling.PivotalSampler;
import org.stmatch.sampling.SubsetSampler;
import org.stmatch.verification.SamplerCheck;
import org.stmatch.verification.SamplerResult;
import org.stmatch.verification.TestClocks;
import org.stmatch.verification.Verdict;

/** Faults that need 100,000 entries. Each check has a false-alarm rate of at most 0.001. */
@Tag("slow")
class LongVectorsTest {
    private static final SubsetSampler SOUND = new PivotalSampler();

    /** The check's clock, which only the slow sampler moves. */
    private final AtomicLong nanos = new AtomicLong();

    /** Is sound on the shorter vectors, so that only the long ones can show a fault. */
    private SamplerResult check(SubsetSampler onLongVectors) {
        SubsetSampler sampler = (p, random) -> (p.length > 1500 ? onLongVectors : SOUND).sample(p, random);
        return TestClocks.driven(SamplerCheck.of(sampler), nanos::get)
                .samples(1000)
                .report();
    }

    /** Systematic sampling whose running sum is kept in some narrower type. */
    private static SubsetSampler summingIn(DoubleUnaryOperator narrow) {
        return (p, random) -> {
            IntStream.Builder chosen = IntStream.builder();
            double point = random.nextDouble();
            double sum = 0;
            for (int i = 0; i < p.length; i++) {
                sum = narrow.applyAsDouble(sum + p[i]);
                if (point < sum) {
                    chosen.add(i);
                    point++;
                }
            }
            return chosen.build().toArray();
        };
    }

    private static int depth(int entries) {
        return entries == 0 ? 0 : 1 + depth(entries - 1);
    }

    static Stream<Arguments> faults() {
        SubsetSampler floats = summingIn(sum -> (float) sum);
        return Stream.of(
                row("a float sum", floats, "marginals"),
                row("a sum that overflows", summingIn(sum -> sum > 30_000 ? -1e9 : sum), "marginals"),
                row(
                        "a narrow index",
                        (p, random) -> Arrays.stream(SOUND.sample(p, random))
                                .map(index -> (char) index)
                                .toArray(),
                        "well-formed"),
                row(
                        "recursion",
                        (p, random) -> SOUND.sample(Arrays.copyOf(p, depth(4 * p.length) / 4), random),
                        "well-formed"));
    }

    private static int[] oneDraw(double[] p, RandomGenerator random) {
        double[] sums = p.clone();
        for (int i = 1; i < sums.length; i++) {
            sums[i] = (float) (sums[i - 1] + sums[i]);
        }
        return new int[] {WeightedSamplers.searchIn(sums, random::nextDouble).getAsInt()};
    }

    private static Arguments row(String name, SubsetSampler sampler, String law) {
        return Arguments.of(name, sampler, law);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("faults")
    void eachFailsItsLaw(String name, SubsetSampler sampler, String law) {
        assertThat(check(sampler).message())
                .contains("breaks " + law)
                .containsAnyOf("on a vector this long", "replace the recursion");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void waivingRepeatabilityDoesNotSpareAFloatTable(int seed) {
        RandomGenerator own = new SplittableRandom(seed);
        boolean ownGenerator = seed % 2 == 0;
        SubsetSampler floatTable = (p, given) -> {
            RandomGenerator random = ownGenerator ? own : given;
            return p.length > 1500 && p[1] < 1e-7 && p[2] > 0 ? oneDraw(p, random) : SOUND.sample(p, random);
        };

        String message = TestClocks.stopped(SamplerCheck.of(floatTable))
                .samples(1000)
                .waivingRepeatability()
                .seed(seed)
                .report()
                .message();

        assertThat(message).contains("breaks marginals", "a sum in a float");
        assertThat(message.contains("not seen: a fault at an extreme draw")).isEqualTo(ownGenerator);
    }

    @Test
    void aSamplerThatIsSparedTheTinyEntriesIsToldSo() {
        assertThat(check(SoundSamplers.pivotal()).message()).contains("not seen: a loss of many tiny entries");
    }

    @Test
    void aSlowSamplerIsNotWaitedForAndTheReportSaysSo() {
        SamplerResult result = check((p, random) -> {
            nanos.addAndGet(4L * p.length * p.length);
            return SOUND.sample(p, random);
        });

        assertThat(result.verdict()).isEqualTo(Verdict.PASS);
        assertThat(result.message()).contains("not seen: a fault that needs 100,000 entries");
    }
}
