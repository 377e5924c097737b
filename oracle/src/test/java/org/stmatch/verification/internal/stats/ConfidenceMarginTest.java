package org.stmatch.verification.internal.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stmatch.Interval;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.support.SmallMarket;
import org.stmatch.verification.Benchmark;
import org.stmatch.verification.internal.bound.BoundedFixture;
import org.stmatch.verification.internal.bound.FixtureCertifier;
import org.stmatch.verification.internal.bound.PolicyKind;

class ConfidenceMarginTest {
    private static final BoundedFixture TARGET = FixtureCertifier.certify(
            Scenario.of(SmallMarket.named("one-by-one").market()),
            PolicyKind.MATCHING,
            Benchmark.ONLINE_LP,
            0.001,
            line -> {});
    private static final ConfidenceMargin MARGINS =
            new ConfidenceMargin(TARGET, RunLengths.ample(TARGET.scenario()).window());

    /** The worst case for an interval: each run earns all or nothing. The miss rate is summed exactly. */
    @ParameterizedTest
    @CsvSource({"32, 0.2", "32, 1e-5", "300, 0.05", "300, 1e-5", "2000, 0.2", "2000, 1e-5"})
    void coversAnAllOrNothingDrawOfAnyChance(int runs, double alpha) {
        Interval[] byCount = IntStream.rangeClosed(0, runs)
                .mapToObj(count -> intervalOf((double) count / runs, runs, alpha))
                .toArray(Interval[]::new);

        for (double chance = 1e-4; chance < 0.5; chance *= 1.15) {
            BinomialDistribution counts = new BinomialDistribution(null, runs, chance);
            double truth = chance;
            assertThat(IntStream.rangeClosed(0, runs)
                            .filter(count -> !byCount[count].contains(truth))
                            .mapToDouble(counts::probability)
                            .sum())
                    .as("chance %s", chance)
                    .isLessThanOrEqualTo(alpha);
        }
    }

    private static Interval intervalOf(double mean, int runs, double alpha) {
        SamplingError error = new SamplingError(mean * (1 - mean) / (runs - 1), runs - 1, runs);
        return new Interval(mean, mean - MARGINS.of(error, mean, alpha), mean + MARGINS.of(error, 1 - mean, alpha));
    }

    @Test
    void tendsToTheNormalInterval() {
        assertThat(MARGINS.of(new SamplingError(1e-8, 1e9, 1e9), 1, 0.05)).isCloseTo(1.96e-4, withinPercentage(0.1));
    }

    @Test
    void theLooksShareAtMostAllOfAlpha() {
        double total = 0;
        for (long runs = StoppingSchedule.next(0, 0); runs < 1L << 55; runs = StoppingSchedule.next(runs, 0)) {
            total += StoppingSchedule.share(runs);
        }

        assertThat(total).isBetween(0.99, 1.0);
    }
}
