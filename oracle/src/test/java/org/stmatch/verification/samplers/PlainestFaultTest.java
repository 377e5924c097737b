package org.stmatch.verification.samplers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stmatch.internal.StackTraces;
import org.stmatch.sampling.SubsetSampler;
import org.stmatch.sampling.SuccessiveSampler;
import org.stmatch.sampling.WeightedSampler;
import org.stmatch.verification.SamplerCheck;

/** Of several faults, the message begins with the plainest. Each check has a false-alarm rate of at most 0.001. */
class PlainestFaultTest {
    private static String message(WeightedSampler sampler, int seed) {
        return SamplerCheck.ofWeighted(sampler)
                .named("mine")
                .samples(10_000)
                .maxLength(10)
                .seed(seed)
                .report()
                .message();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void aWrongMarginalComesBeforeADrawThatRepeats(int seed) {
        SuccessiveSampler favoursHeavy = SuccessiveSamplers.byKeys((weight, uniform) -> weight / uniform);
        WeightedSampler sampler = (weights, random) -> {
            double[] shares = WeightedSamplers.overLargest(weights);
            return () -> favoursHeavy.pick(shares, 1, random)[0];
        };

        assertThat(message(sampler, seed))
                .containsPattern("index . is drawn: expected")
                .doesNotContain("repeats");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void aChosenZeroComesBeforeAnOverflow(int seed) {
        for (boolean runsOff : new boolean[] {false, true}) {
            WeightedSampler atMostAndUnscaled = (weights, random) -> {
                double[] sums = WeightedSamplers.runningSums(weights);
                double total = sums[sums.length - 1];
                return () -> {
                    double target = random.nextDouble() * total;
                    int index = (int)
                            Arrays.stream(sums).filter(sum -> sum < target).count();
                    return runsOff && Double.isInfinite(total) ? -1 : index;
                };
            };

            assertThat(message(atMostAndUnscaled, seed))
                    .startsWith(
                            "mine breaks marginals, the law that each index is chosen with its probability\n  on [0, 1]\n  index 0 is chosen: expected never");
        }
    }

    @Test
    void aTraceFromDeepInALibraryReachesTheUsersFrame() {
        WeightedSampler sampler = (weights, random) -> () -> {
            assertThat(weights).isEmpty();
            return 0;
        };
        Throwable deep = new IllegalStateException("deep");
        deep.setStackTrace(
                Stream.of("lib.A", "lib.B", "lib.C", "lib.D", "lib.E", "com.acme.Table", "com.acme.Wheel", "ours.Check")
                        .map(type -> new StackTraceElement(type, "call", "File.java", 1))
                        .toArray(StackTraceElement[]::new));

        assertThat(message(sampler, 1)).contains("at " + PlainestFaultTest.class.getName());
        assertThat(StackTraces.describe(deep, frame -> frame.getClassName().startsWith("ours.")))
                .endsWith("at lib.D.call(File.java:1)\n  at com.acme.Table.call(File.java:1)");
    }

    @Test
    void aMalformedCallThatOnlyShrinkingFindsIsMentioned() {
        SubsetSampler sampler = (p, random) ->
                Arrays.equals(p, new double[] {0.5, 0.5, 0.5}) ? null : SoundSamplers.systematic(p, random);

        assertThat(SamplerCheck.of(sampler).samples(5000).maxLength(4).verify().message())
                .contains("seen while shrinking, and not counted: on [0.5, 0.5, 0.5], expected an array");
    }
}
