package org.stmatch.simulation.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.stmatch.logs.EventLog;
import org.stmatch.logs.ReplayMarket;
import org.stmatch.market.GeneralMarket;
import org.stmatch.market.Market;
import org.stmatch.market.PoolMarket;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.reference.PoolPolicies;
import org.stmatch.simulation.internal.RunFactory;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.RunMeter;
import org.stmatch.simulation.internal.RunSeries;
import org.stmatch.simulation.internal.Simulator;
import org.stmatch.verification.PolicyCheck;

class ScenarioTest {
    private static final Market VANS = Market.builder("vans")
            .offline("van", 2, 1)
            .online("parcel", 3)
            .edge(0, 0, 1)
            .build();
    private static final EventLog TRIPS = EventLog.builder()
            .abandoned("van", 0, 4)
            .online("parcel", 1)
            .online("parcel", 2)
            .build();
    private static final GeneralMarket CLUB = GeneralMarket.builder("club")
            .type("novice", 2, 1)
            .type("master", 5, 1)
            .link("novice", "novice", 1)
            .link("novice", "master", 10)
            .build();

    @Test
    void eachKindOfFixtureHasItsOwnRates() {
        assertRates(Scenario.of(VANS), new double[] {2, 3}, 5, 3);
        assertRates(Scenario.of(ReplayMarket.of(VANS, TRIPS)), new double[] {0.25, 0.5}, 0.75, 0.5);
        assertRates(Scenario.of(CLUB), new double[] {2, 5, 0, 0}, 7, 7);
    }

    private static void assertRates(Scenario scenario, double[] byStream, double total, double decisions) {
        assertThat(scenario.streamRates()).containsExactly(byStream);
        assertThat(scenario.totalRate()).isEqualTo(total);
        assertThat(scenario.decisionRate()).isEqualTo(decisions);
    }

    @Test
    void noPolicyIsGivenTheLog() {
        List<Market> given = new ArrayList<>();
        MatchingPolicy spy = market -> {
            given.add(market);
            return random -> (type, queues) -> queues.oldest(0);
        };
        PolicyCheck check = PolicyCheck.of(spy)
                .on(ReplayMarket.of(VANS, TRIPS))
                .precision(1)
                .maxArrivals(100_000);

        check.compareWith(spy).report();
        check.recordBaseline();

        assertThat(given).hasSize(3).allSatisfy(market -> assertThat(market).isExactlyInstanceOf(Market.class));
    }

    /** The first master leaves too early. Then two novices meet, and the third novice meets the second master. */
    @Test
    void aPoolCanPlayALog() {
        EventLog log = EventLog.builder()
                .side("pool")
                .abandoned("master", 0, 0.5)
                .abandoned("novice", 1, 3)
                .abandoned("novice", 2, 2.5)
                .abandoned("master", 4, 6)
                .abandoned("novice", 5, 8)
                .build();
        Scenario logged = Scenario.of(CLUB, log);
        RunFactory greedy = RunFactory.ofPool(PoolPolicies.greedy().plan(PoolMarket.of(CLUB)));

        RunLengths lengths = RunLengths.ample(logged);
        List<Double> gains =
                new RunSeries(new Simulator(logged), greedy, lengths, 1, 1, RunMeter.unwatched()).gainsUpTo(2);

        assertThat(gains).containsExactly(11.0 / 8, 11.0 / 8);
        assertThat(logged.streamRates()).containsExactly(3.0 / 8, 2.0 / 8, 0, 0);
    }
}
