package org.stmatch.maven.task;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stmatch.sampling.SuccessiveSampler;
import org.stmatch.sampling.WeightedSampler;
import org.stmatch.verification.SamplerResult;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.model.GateSettings;

class CheckSamplerTest {
    /** Draws soundly from whole weights, but returns several picks in the order of their indexes. */
    public static final class TwoKinds implements WeightedSampler, SuccessiveSampler {
        @Override
        public IntSupplier prepare(double[] weights, RandomGenerator random) {
            return () -> pick(weights, 1, random)[0];
        }

        @Override
        public int[] pick(double[] weights, int count, RandomGenerator random) {
            int[] holders = IntStream.range(0, weights.length)
                    .flatMap(index -> IntStream.generate(() -> index).limit((long) weights[index]))
                    .toArray();
            return IntStream.generate(() -> holders[random.nextInt(holders.length)])
                    .distinct()
                    .limit(count)
                    .sorted()
                    .toArray();
        }

        @Override
        public boolean repeatable() {
            return true;
        }

        @Override
        public long wholeWeightsUpTo() {
            return 20;
        }
    }

    @Test
    void aClassWithTwoInterfacesGetsTheGraverVerdictAndAMessageForEach() {
        String name = TwoKinds.class.getName();

        SamplerResult result = new CheckSampler(
                        name, GateSettings.defaults(), new CheckSampler.Options(List.of(), 1000, 4, 1e-12))
                .run(line -> {});

        assertThat(result.sampler()).isEqualTo(name);
        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(result.message())
                .startsWith(name + " as a SuccessiveSampler breaks marginals")
                .contains(name + " as a WeightedSampler keeps well-formed, marginals, on whole weights");
    }
}
