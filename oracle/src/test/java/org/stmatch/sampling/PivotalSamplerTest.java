package org.stmatch.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stmatch.internal.RandomStream;
import org.stmatch.testing.SamplerArbitraries;

class PivotalSamplerTest {
    private static final PivotalSampler SAMPLER = new PivotalSampler();
    private static final RandomGenerator ALWAYS_ZERO = () -> 0L;
    private static final RandomGenerator ALWAYS_LARGEST = () -> -1L;

    static Stream<JsonNode> referenceLaws() throws IOException {
        try (InputStream in = PivotalSamplerTest.class.getResourceAsStream("/reference-values/pivotal-laws.json")) {
            return new ObjectMapper().readTree(in).get("values").valueStream();
        }
    }

    @ParameterizedTest
    @MethodSource("referenceLaws")
    void hasTheLawThatExactFractionsGive(JsonNode reference) {
        Map<List<Integer>, Double> law = PivotalSampler.law(reference
                        .get("probabilities")
                        .valueStream()
                        .mapToDouble(JsonNode::asDouble)
                        .toArray())
                .subsets();

        assertThat(law).hasSize(reference.get("law").size());
        for (JsonNode entry : reference.get("law")) {
            String[] fraction = entry.get("probability").asText().split("/");
            assertThat(law.get(entry.get("subset")
                            .valueStream()
                            .map(JsonNode::asInt)
                            .toList()))
                    .isCloseTo(Double.parseDouble(fraction[0]) / Double.parseDouble(fraction[1]), within(1e-15));
        }
    }

    @Provide
    Arbitrary<double[]> shortVectors() {
        return SamplerArbitraries.vectors().filter(vector -> vector.length <= 9);
    }

    @Property(seed = "1", tries = 300)
    void jointInclusionAgreesWithEnumeration(@ForAll("shortVectors") double[] vector) {
        SubsetLaw law = PivotalSampler.law(vector);
        double[][] joint = PivotalSampler.jointInclusion(vector);

        for (int i = 0; i < vector.length; i++) {
            for (int k = 0; k < vector.length; k++) {
                assertThat(joint[i][k]).isCloseTo(law.inclusion(i, k), within(1e-13));
            }
        }
    }

    /** With a fixed size s, the joint probabilities of an index add up to s times its own. */
    @Test
    void jointInclusionAddsUpOnALongVector() {
        double[] vector = scaledWeights(500, 120);
        double[][] joint = PivotalSampler.jointInclusion(vector);

        for (int i = 0; i < vector.length; i++) {
            assertThat(Arrays.stream(joint[i]).sum()).isCloseTo(120 * vector[i], within(1e-10));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 7, 10, 49, 1000, 1_000_000})
    void equalSharesGiveOneIndexWhateverTheDraws(int length) {
        assertSizeIsAlways(
                1, DoubleStream.generate(() -> 1.0 / length).limit(length).toArray());
    }

    @Test
    void doesNotDriftOverAMillionEntries() {
        double[] tenths = DoubleStream.generate(() -> 0.1).limit(1_000_000).toArray();
        int[] chosen = SAMPLER.sample(tenths, ALWAYS_LARGEST);

        assertThat(IntStream.range(0, chosen.length).allMatch(i -> chosen[i] / 10 == i))
                .isTrue();
        assertSizeIsAlways(100_000, tenths);
        assertSizeIsAlways(250_000, scaledWeights(1_000_000, 250_000));
    }

    @Test
    void honoursZeroAndOneWhateverTheDraws() {
        double[] vector = {0, 0.3, 1, 0, 0.7, 0, 1, Math.nextDown(1.0), -0.0, 0.4, 0};

        for (RandomGenerator random : List.of(ALWAYS_ZERO, ALWAYS_LARGEST)) {
            assertThat(SAMPLER.sample(vector, random)).contains(2, 6).doesNotContain(0, 3, 5, 8, 10);
        }
    }

    @Test
    void doesNotTakeATinySumForRoundOff() {
        assertThat(PivotalSampler.law(1e-20, 3e-20).inclusion(1)).isCloseTo(3e-20, withinPercentage(1e-10));
        assertThat(PivotalSampler.law(0.5, 0.5 + 1e-13).inclusion(0, 1)).isCloseTo(1e-13, withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.1, 1.0000001, Double.NaN})
    void refusesAnEntryThatIsNoProbability(double entry) {
        assertThatThrownBy(() -> SAMPLER.sample(new double[] {0.5, entry}, ALWAYS_ZERO))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("probability 1 is", "from 0 to 1");
    }

    private static void assertSizeIsAlways(int size, double[] vector) {
        for (RandomGenerator random : List.of(ALWAYS_ZERO, ALWAYS_LARGEST, RandomStream.of(1))) {
            assertThat(SAMPLER.sample(vector, random).length).isEqualTo(size);
        }
    }

    /** Scales by a plainly added total, as callers do, so the sum is whole only but for round-off. */
    private static double[] scaledWeights(int length, int size) {
        double[] weights = DoubleStream.generate(RandomStream.of(2)::nextDouble)
                .limit(length)
                .toArray();
        double total = Arrays.stream(weights).reduce(0, Double::sum);
        return Arrays.stream(weights).map(weight -> size * weight / total).toArray();
    }
}
