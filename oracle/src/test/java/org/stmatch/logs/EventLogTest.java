package org.stmatch.logs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stmatch.market.Market;
import org.stmatch.policy.Plan;
import org.stmatch.simulation.HindsightOptimum;
import org.stmatch.simulation.SamplePath;
import org.stmatch.simulation.SamplePath.OfflineArrival;

class EventLogTest {
    private static final Market VANS = Market.builder("m")
            .offline("van", 1, 0.5)
            .online("parcel", 1)
            .edge(0, 0, 1)
            .build();

    private static List<OfflineArrival> nodes(EventLog log, int run) {
        return SamplePath.of(ReplayMarket.of(VANS, log), 1, run, log.span()).offlineArrivals();
    }

    @Test
    void theOrderOfRowsDoesNotMatterAndDoesNotGiveAwayPatience() {
        List<Integer> ends = IntStream.rangeClosed(1, 200).boxed().collect(Collectors.toCollection(ArrayList::new));
        List<EventLog> logs = new ArrayList<>();
        for (int order = 0; order < 2; order++) {
            EventLog.Builder log = EventLog.builder().online("parcel", 0);
            ends.forEach(end -> log.abandoned("van", 0, end));
            logs.add(log.build());
            Collections.reverse(ends);
        }

        assertThat(logs.get(0)).isEqualTo(logs.get(1));
        // In a random order, the first half has a mean of 100 with a standard error of 4: a false-alarm rate of 2e-4.
        // An order that followed the ends would always be noticed, with a mean of 50 or 150.
        assertThat(nodes(logs.get(0), 0).stream()
                        .limit(100)
                        .mapToDouble(OfflineArrival::departureTime)
                        .average()
                        .orElseThrow())
                .isBetween(85.0, 115.0);
    }

    /**
     * The curve falls to 3/4 at 2, and to 3/8 at 4, and ends at 5. So the node matched at 1 leaves at 2, at 4 or past 5
     * with the chances 1/4, 3/8 and 3/8, and past 5 at the market's rate. Each check allows 4.5 standard errors, and so
     * notices an error of 1.6 times its tolerance with a chance of 0.99. The row that says nothing shows that: it does
     * not follow the curve.
     */
    @Test
    void aPatienceIsDrawnFromTheCurveAndThenFromTheMarketsRate() {
        EventLog log = EventLog.builder()
                .matched("van", 0, 1)
                .abandoned("van", 10, 12)
                .matched("van", 20, 22)
                .abandoned("van", 30, 34)
                .waiting("van", 40, 45)
                .offline("van", 50)
                .online("parcel", 99)
                .build();
        int runs = 4000;
        List<List<OfflineArrival>> paths =
                IntStream.range(0, runs).mapToObj(run -> nodes(log, run)).toList();
        IntFunction<DoubleStream> patience = row ->
                paths.stream().map(path -> path.get(row)).mapToDouble(node -> node.departureTime() - node.time());

        assertThat(patience.apply(0).filter(wait -> Math.abs(wait - 2) < 1e-9).count() / (double) runs)
                .isCloseTo(0.25, within(0.031));
        assertThat(patience.apply(0).filter(wait -> Math.abs(wait - 4) < 1e-9).count() / (double) runs)
                .isCloseTo(0.375, within(0.035));
        assertThat(patience.apply(0).filter(wait -> wait > 4.5).average().orElseThrow())
                .isCloseTo(7, within(0.24));
        assertThat(patience.apply(1).distinct()).containsExactly(2.0);
        assertThat(patience.apply(2).min().orElseThrow()).isCloseTo(4, within(1e-9));
        assertThat(patience.apply(4).min().orElseThrow()).isGreaterThanOrEqualTo(5);
        assertThat(patience.apply(5).average().orElseThrow()).isCloseTo(2, within(0.15));
        assertThat(patience.apply(5).filter(wait -> wait > 4.5).count() / (double) runs)
                .isNotCloseTo(0.375, within(0.035));
    }

    @Test
    void rowsAreCutToTheSpan() {
        EventLog log = EventLog.builder()
                .abandoned("van", 0, 5)
                .offline("van", 6)
                .abandoned("van", 7, 12)
                .abandoned("van", 15, 30)
                .abandoned("bike", 21, 22)
                .online("parcel", 9)
                .online("parcel", 20)
                .from(10)
                .to(20)
                .build();
        LogFit.Offline van = LogFit.of(log).offline().get(0);

        assertThat(log.size()).isEqualTo(3);
        assertThat(LogFit.of(log).offline()).hasSize(1);
        assertThat(List.of(van.count(), van.abandonments(), van.timeWaited())).containsExactly(1, 1, 7.0);
        assertThat(nodes(log, 0)).containsExactly(new OfflineArrival(0, 0, 2), new OfflineArrival(0, 5, 10));
    }

    /** The node that came into view at the age of 3 was not at risk at 1. */
    @Test
    void theCurveCountsANodeOnlyWhileItIsInView() {
        LogFit fit = LogFit.of(EventLog.builder()
                .abandoned("van", 7, 11)
                .abandoned("van", 10, 11)
                .matched("van", 10, 15)
                .online("parcel", 15)
                .from(10)
                .build());

        assertThat(List.of(fit.survival(0, 0.9), fit.survival(0, 1), fit.survival(0, 4)))
                .containsExactly(1.0, 0.5, 0.25);
    }

    /** In doubles, 0.3 less 0.1 is under 0.2, and 0.9 less 0.7 is over it. */
    @Test
    void roundOffDoesNotBreakATieOfWaits() {
        LogFit fit = LogFit.of(EventLog.builder()
                .matched("van", 0.1, 0.3)
                .abandoned("van", 0.7, 0.9)
                .online("parcel", 0)
                .build());

        assertThat(fit.survival(0, 0.2)).isEqualTo(0.5);
    }

    /** More rows than a block holds share each instant. */
    @Test
    void atOneInstantOfflineRowsComeFirstAndDeparturesLast() {
        EventLog.Builder builder = EventLog.builder();
        for (int row = 0; row < 3000; row++) {
            builder.online("parcel", row % 3).abandoned("van", row % 3 == 2 ? 1 : 0, row % 3);
        }
        ReplayMarket market = ReplayMarket.of(VANS, builder.build());

        assertThat(HindsightOptimum.rewardOn(SamplePath.of(market, 1, 0, 2))).isEqualTo(3000);
        Plan counting = random -> (type, queues) -> {
            assertThat(queues.size(0)).isEqualTo(queues.now() > 1 ? 1000 : 2000);
            return Optional.empty();
        };
        assertThat(SamplePath.of(market, 1, 0, 2).rewardOf(counting)).isZero();
    }

    @Test
    void whatIsImpossibleIsRefused() {
        assertThatThrownBy(() -> EventLog.builder().matched("van", 2, 1)).hasMessageContaining("end before it arrives");
        assertThatThrownBy(() -> EventLog.builder().online("parcel", Double.NaN))
                .hasMessageContaining("finite");
        assertThatThrownBy(() -> EventLog.builder().build()).hasMessageContaining("no rows");
        assertThatThrownBy(() -> EventLog.builder().online("parcel", 1).build()).hasMessageContaining("has no length");
        assertThatThrownBy(() ->
                        EventLog.builder().online("parcel", 1).from(2).to(3).build())
                .hasMessageContaining("holds no row");
        assertThatThrownBy(() ->
                        LogFit.of(EventLog.builder().abandoned("van", 0, 1).build()))
                .hasMessageContaining("no online row");
        assertThatThrownBy(() -> ReplayMarket.of(
                        VANS, EventLog.builder().abandoned("bike", 0, 1).build()))
                .hasMessageContaining("1 offline type that the market lacks: \"bike\"");
    }
}
