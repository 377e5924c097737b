package org.stmatch.verification.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.stmatch.Interval;
import org.stmatch.verification.Benchmark;

class IntervalTextTest {
    @Test
    void aFailingRatioTakesMorePlacesRatherThanLookEqualToItsLimit() {
        IntervalText reading =
                IntervalText.ofRatio(new Interval(0.63199, 0.6319, 0.63208), Benchmark.ONLINE_LP.defaultMinRatio());

        assertThat(reading.withRange()).isEqualTo("0.63199 (0.63190 to 0.63208)");
        assertThat(reading.limit()).isEqualTo("0.63212");
    }

    @Test
    void soDoesAFailingChange() {
        IntervalText reading = IntervalText.ofDifference(new Interval(-0.01002, -0.01003, -0.01001), 0.01);

        assertThat(reading.withRange()).isEqualTo("-1.002% (-1.003% to -1.001%)");
        assertThat(reading.limit()).isEqualTo("-1.000%");
    }

    @Test
    void theEndsAreRoundedOutwardAndOnlyAGainHasAPlusSign() {
        assertThat(IntervalText.ofDifference(new Interval(0, -1e-9, 0.02), 0.01).withRange())
                .isEqualTo("0.00% (-0.01% to +2.00%)");
    }

    @Property(seed = "1")
    void whatFailsReadsAsLessThanItsLimit(
            @ForAll @IntRange(min = 1, max = 1_000_000) int millionths,
            @ForAll @IntRange(min = 1, max = 11) int decade) {
        double limit = millionths / 1e6;
        double figure = limit - StrictMath.pow(10, -decade);

        IntervalText reading = IntervalText.ofRatio(new Interval(figure, figure, figure), limit);

        assertThat(new BigDecimal(reading.upper())).isLessThan(new BigDecimal(reading.limit()));
    }
}
