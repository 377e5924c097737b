package org.stmatch.verification.internal.gate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.stmatch.Interval;
import org.stmatch.market.Market;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.Benchmark;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.bound.BoundedFixture;
import org.stmatch.verification.internal.model.FixtureJob;
import org.stmatch.verification.internal.model.GateSettings;

class GateMessagesTest {
    @Test
    void aFailingFigureNeverLooksLikeItsLimit() {
        Market market = Market.builder("any").build();
        BoundedFixture bounded =
                new BoundedFixture(Scenario.of(market), Benchmark.ONLINE_LP, 1, 0, 0, new double[0], List.of());
        FixtureJob job = new FixtureJob(bounded, Benchmark.ONLINE_LP.defaultMinRatio(), GateSettings.defaults());

        assertThat(GateMessages.ratio(new Interval(0.6301, 0.628, 0.63205), job, Verdict.FAIL))
                .isEqualTo("earns 0.63010 of the LP bound (0.62800 to 0.63205); 0.63212 is required");
    }
}
