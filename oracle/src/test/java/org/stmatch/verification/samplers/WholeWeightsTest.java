package org.stmatch.verification.samplers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntSupplier;
import java.util.function.ToLongBiFunction;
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
import org.stmatch.sampling.WeightedSampler;
import org.stmatch.verification.SamplerCheck;
import org.stmatch.verification.SamplerResult;
import org.stmatch.verification.TestClocks;
import org.stmatch.verification.Verdict;

/** Samplers that take only whole weights. Each check has a false-alarm rate of at most 0.001. */
class WholeWeightsTest {
    private static final WeightedSampler SOUND = WeightedSamplers.byTickets(RandomGenerator::nextLong);

    private static SamplerCheck quick(WeightedSampler sampler) {
        return TestClocks.stopped(SamplerCheck.ofWeighted(sampler))
                .samples(5000)
                .maxLength(130);
    }

    private static WeightedSampler declaring(long total, WeightedSampler sampler) {
        return new WeightedSampler() {
            @Override
            public IntSupplier prepare(double[] weights, RandomGenerator random) {
                return sampler.prepare(weights, random);
            }

            @Override
            public long wholeWeightsUpTo() {
                return total;
            }
        };
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void aSamplerThatDoesNotSaySoIsShownItsOwnFrameAndToldHow(int seed) {
        SamplerResult undeclared = quick(SOUND).maxLength(10).seed(seed).report();

        assertThat(undeclared.message())
                .containsPattern(
                        "on \\[0.5]\n.*IllegalArgumentException.*\n  at org.stmatch.verification.samplers.WeightedSamplers")
                .contains("override wholeWeightsUpTo()");
        assertThat(quick(declaring(Integer.MAX_VALUE, SOUND))
                        .seed(seed)
                        .verify()
                        .message())
                .contains("on whole weights that add up to at most 2,147,483,647");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 7, 1000, Integer.MAX_VALUE, (1L << 53) + 1, Long.MAX_VALUE})
    void theWeightsKeepToTheLimitAndReachIt(long limit) {
        Set<BigDecimal> totals = new HashSet<>();
        WeightedSampler watched = (weights, random) -> {
            totals.add(Arrays.stream(weights)
                    .mapToObj(weight -> new BigDecimal(weight).setScale(0))
                    .reduce(BigDecimal.ZERO, BigDecimal::add));
            return SOUND.prepare(weights, random);
        };

        quick(watched).samples(1000).wholeWeightsUpTo(limit).verify();
        SamplerCheck.ofSuccessive(SuccessiveSamplers.byTickets(RandomGenerator::nextLong))
                .samples(1000)
                .maxLength(10)
                .wholeWeightsUpTo(limit)
                .verify();

        // Past 2^53, doubles lie further apart than 1.
        assertThat(Collections.max(totals))
                .isBetween(BigDecimal.valueOf(limit - (limit >> 52)), BigDecimal.valueOf(limit));
    }

    @Test
    @Tag("slow")
    void theLongVectorKeepsToTheLimitToo() {
        WeightedSampler refusing = (weights, random) ->
                Arrays.stream(weights).sum() > 5000 ? null : WeightedSamplers.search(weights, random);

        assertThat(quick(refusing)
                        .maxLength(Integer.MAX_VALUE)
                        .wholeWeightsUpTo(5000)
                        .verify()
                        .message())
                .doesNotContain("not seen");
    }

    static Stream<Arguments> broken() {
        return Stream.of(
                row("modulo of 15 bits", (random, total) -> random.nextInt(1 << 15) % total, 30_000, "remainder"),
                row(
                        "modulo of 31 bits",
                        (random, total) -> (random.nextInt() >>> 1) % total,
                        Integer.MAX_VALUE,
                        "remainder"),
                row(
                        "modulo of 63 bits",
                        (random, total) -> (random.nextLong() >>> 1) % total,
                        Long.MAX_VALUE,
                        "remainder"),
                row(
                        "the total plus 1",
                        (random, total) -> random.nextInt(1, (int) (total + 1)) - 1,
                        Integer.MAX_VALUE,
                        "overflowing"),
                row("an int for a long", (random, total) -> random.nextInt(total.intValue()), 1L << 40, "overflowing"),
                row(
                        "a negative absolute value",
                        (random, total) -> Math.abs(random.nextInt()) % total,
                        1000,
                        "Math.abs"));
    }

    private static Arguments row(
            String name, ToLongBiFunction<RandomGenerator, Long> ticket, long limit, String remedy) {
        return Arguments.of(name, ticket, limit, remedy);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("broken")
    void aFaultOfLargeTotalsIsShownOnWholeWeights(
            String name, ToLongBiFunction<RandomGenerator, Long> ticket, long limit, String remedy) {
        for (SamplerCheck check : List.of(
                SamplerCheck.ofWeighted(WeightedSamplers.byTickets(ticket)),
                SamplerCheck.ofSuccessive(SuccessiveSamplers.byTickets(ticket)))) {
            SamplerResult result =
                    check.samples(5000).maxLength(10).wholeWeightsUpTo(limit).report();

            assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
            assertThat(result.message()).contains(remedy).doesNotContain("override");
            assertThat(result.counterexamples().values())
                    .allSatisfy(weights -> assertThat(weights).allMatch(weight -> weight % 1 == 0));
        }
    }

    /** Each method is sound on equal weights, so the bias shows only on others. */
    @ParameterizedTest
    @ValueSource(strings = {"total", "mean", "largest"})
    void aModuloBiasInTheCoinOfAnAliasTableOrOfRejectionIsSeen(String modulus) {
        WeightedSampler biased = (weights, random) -> {
            if (weights.length != 2 || weights[0] >= weights[1] || (weights[0] + weights[1]) % 2 == 1) {
                return SOUND.prepare(weights, random);
            }
            double total = weights[0] + weights[1];
            DoubleBinaryOperator coin = (part, whole) -> (random.nextInt() >>> 1) % whole < part ? 0 : 1;
            return switch (modulus) {
                case "total" -> () -> random.nextBoolean() ? 1 : (int) coin.applyAsDouble(2 * weights[0], total);
                case "mean" -> () -> random.nextBoolean() ? 1 : (int) coin.applyAsDouble(weights[0], total / 2);
                default ->
                    () -> IntStream.generate(() -> random.nextInt(2))
                            .filter(index -> coin.applyAsDouble(weights[index], weights[1]) == 0)
                            .findFirst()
                            .orElseThrow();
            };
        };

        assertThatThrownBy(quick(biased).maxLength(4).wholeWeightsUpTo(Integer.MAX_VALUE)::verify)
                .hasMessageContainingAll("breaks marginals", "remainder");
    }

    @Test
    void theSmallerOfTwoLimitsHolds() {
        assertThat(quick(declaring(100, SOUND)).wholeWeightsUpTo(50).wholeWeightsUpTo())
                .isEqualTo(50);
        assertThat(quick(declaring(100, SOUND)).wholeWeightsUpTo(500).wholeWeightsUpTo())
                .isEqualTo(100);
        assertThat(quick(SOUND).wholeWeightsUpTo()).isZero();
    }

    @Test
    void aLimitThatCannotHoldIsRefused() {
        assertThatThrownBy(() -> quick(SOUND).wholeWeightsUpTo(-1)).hasMessageContaining("wholeWeightsUpTo is -1");
        assertThatThrownBy(quick(declaring(-1, SOUND))::report).hasMessageContaining("wholeWeightsUpTo() returned -1");
        assertThatThrownBy(() -> SamplerCheck.of(new PivotalSampler()).wholeWeightsUpTo(10))
                .hasMessageContaining("use wholeSumsOnly()");
        for (double[] outside : new double[][] {{0.5, 1}, {6, 5}}) {
            assertThatThrownBy(quick(declaring(10, SOUND)).on(outside)::report)
                    .hasMessageContaining("takes only whole weights that add up to at most 10, but was given [");
        }
    }
}
