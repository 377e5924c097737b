package org.stmatch.chains.internal.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.PoissonDistribution;

class CappedSumTest {
    /** The means are equal, so the convex order holds if E[min(t, X)] is ordered the other way at every t. */
    @Property(tries = 300, seed = "45")
    void manySmallJumpsAreBelowFewLargeOnesInTheConvexOrder(
            @ForAll @IntRange(min = 1, max = 40) int tenths,
            @ForAll @IntRange(max = 40) int moreTenths,
            @ForAll @IntRange(min = 1, max = 200) int capTenths) {
        double a = tenths / 10.0;
        double b = a + moreTenths / 10.0;
        double cap = capTenths / 10.0;
        PoissonDistribution count = new PoissonDistribution(b);
        double direct = IntStream.range(0, 80)
                .mapToDouble(k -> count.probability(k) * Math.min(1, a * k / cap))
                .sum();

        assertThat(CappedSum.poisson(a / cap, b).mean())
                .isCloseTo(direct, within(1e-12))
                .isGreaterThanOrEqualTo(CappedSum.poisson(b / cap, a).mean() - 1e-12);
    }
}
