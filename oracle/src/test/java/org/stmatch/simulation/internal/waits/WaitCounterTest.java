package org.stmatch.simulation.internal.waits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.RandomStream;

class WaitCounterTest {
    private static final WaitWatch WATCH = new WaitWatch(1, List.of(new WaitWatch.Group(List.of(0), 3, 1)), List.of());

    private final Histogram[][] histograms = WATCH.newHistograms();
    private final WaitCounter counter = new WaitCounter(WATCH, histograms, 0);
    private final Histogram waits = histograms[0][0];

    @Test
    void quantilesAndCountsAreThoseOfTheSortedWaits() {
        RandomStream random = RandomStream.of(1);
        double[] sorted = DoubleStream.generate(
                        () -> random.nextInt(10) == 0 ? 0 : StrictMath.exp(20 * random.nextDouble() - 10))
                .limit(20_000)
                .peek(wait -> counter.add(0, wait, 1))
                .sorted()
                .toArray();

        assertThat(waits.quantile(0.05)).isZero();
        for (double share : List.of(0.2, 0.5, 0.95, 0.99)) {
            assertThat(waits.quantile(share))
                    .isCloseTo(sorted[(int) (share * sorted.length)], withinPercentage(100.0 / 32));
        }
        assertThat(waits.over(waits.edges()))
                .containsExactly(Arrays.stream(waits.edges())
                        .mapToLong(edge -> Arrays.stream(sorted)
                                .filter(wait -> wait > edge)
                                .count())
                        .toArray());
        assertThat(counter.late(0))
                .isEqualTo(Arrays.stream(sorted).filter(wait -> wait > 3).count());
    }

    @Test
    void aMeasureMayBeNegativeAndItsQuantilesStayWithinItsValues() {
        Histogram values = new Histogram();
        MeasureTally tally = new MeasureTally(new double[] {-4}, values);
        double[] all = ArrayMath.tabulate(2001, index -> (index - 1500) / 100.0);
        Arrays.stream(all).forEach(tally::add);

        assertThat(values.quantile(0.1)).isCloseTo(-13, within(0.01));
        assertThat(values.quantile(0.95)).isCloseTo(4, within(0.01));
        assertThat(values.quantile(1e-9)).isEqualTo(-15, within(1e-4));
        assertThat(tally.over(-4)).isEqualTo(900);
        assertThat(values.over(values.edges()))
                .containsExactly(Arrays.stream(values.edges())
                        .mapToLong(edge ->
                                Arrays.stream(all).filter(value -> value > edge).count())
                        .toArray());
    }

    @Test
    void aNodeCountsOnlyAtTheEdgesThatItsAgePassesInTheWindow() {
        counter.add(0, 2.5, -1);
        counter.add(0, 4, 1);

        assertThat(waits.over(new double[] {2, 3, 4})).containsExactly(0L, 1L, 0L);
        assertThat(counter.late(0)).isOne();
        assertThat(waits.total()).as("it arrived before the window").isZero();
    }
}
