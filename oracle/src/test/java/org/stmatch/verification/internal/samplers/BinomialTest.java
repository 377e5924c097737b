package org.stmatch.verification.internal.samplers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class BinomialTest {
    @Test
    void tailsEqualTheirClosedForms() {
        assertThat(Binomial.atLeast(8, 10, 0.5)).isCloseTo(56.0 / 1024, within(1e-14));
        assertThat(Binomial.atMost(1, 4, 0.25)).isCloseTo(189.0 / 256, within(1e-14));
        assertThat(Binomial.atMost(0, 1_000_000, 5e-5))
                .isCloseTo(Math.exp(1e6 * Math.log1p(-5e-5)), withinPercentage(1e-4));
        assertThat(Binomial.atLeast(1, 1_000_000, 0)).isZero();
        assertThat(Binomial.atMost(9, 10, 1)).isZero();
    }

    @Test
    void aStretchAllowsAnyDependenceButNotAShiftedMean() {
        double[] halves = DoubleStream.generate(() -> 0.5).limit(100).toArray();
        double[] allOrNone = new double[101];
        allOrNone[0] = 5100;
        allOrNone[100] = 4900;
        double[] alwaysOneShort = new double[101];
        alwaysOneShort[49] = 10_000;

        assertThat(new PooledMarginals(halves, 0, allOrNone).pValue(1e-6)).isGreaterThan(0.04);
        assertThat(new PooledMarginals(halves, 0, alwaysOneShort).pValue(1e-6)).isLessThan(1e-50);
    }
}
