package org.stmatch.verification.internal.gate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.stmatch.market.Market;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.support.SmallMarket;
import org.stmatch.testing.MarketArbitraries;
import org.stmatch.verification.Benchmark;
import org.stmatch.verification.internal.bound.BoundedFixture;
import org.stmatch.verification.internal.bound.FixtureCertifier;
import org.stmatch.verification.internal.bound.PolicyKind;
import org.stmatch.verification.internal.model.FixtureJob;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.model.NamedPolicy;
import org.stmatch.verification.internal.stats.ControlVariates;

/**
 * A control whose mean is not 0 biases every gain. Each must be within six standard errors of 0, which over all
 * controls and markets is a false-alarm rate under 1e-4. A mean of 8.4 standard errors is noticed with a chance of
 * 0.99. For the arrivals of a common type, that is an error of about 1.5%.
 */
class ControlVariatesTest {
    @Provide
    Arbitrary<Market> markets() {
        return MarketArbitraries.shortQueueMarkets();
    }

    @Property(tries = 25, seed = "1")
    void everyControlHasMeanZero(@ForAll("markets") Market market) {
        assertMeansAreZero(market, 200, 1);
    }

    @Example
    void soTheyHaveWhenSeveralNodesOfATypeLeaveBetweenTwoArrivals() {
        assertMeansAreZero(
                Market.builder("fleeting")
                        .offline("a", 1, 1)
                        .online("rare", 0.1)
                        .edge(0, 0, 1)
                        .build(),
                1000,
                1);
    }

    @Example
    void controlsThatExpectTwoPercentTooManyArrivalsAreNoticed() {
        assertThatThrownBy(
                        () -> assertMeansAreZero(SmallMarket.named("one-by-one").market(), 200, 1.02))
                .hasMessageContaining("control ");
    }

    /** The queue is never empty, so every arrival is matched and its luck repeats its count. */
    @Example
    void controlsThatRepeatEachOtherStillGiveTheExactGain() {
        Market market = Market.builder("abundant")
                .offline("a", 0.0573, 0.00179)
                .online("b", 0.00185)
                .online("c", 0.00313)
                .online("d", 0.00132)
                .edge(0, 0, 1.7)
                .edge(0, 2, 8.89)
                .build();
        BoundedFixture bounded = FixtureCertifier.certify(
                Scenario.of(market), PolicyKind.MATCHING, Benchmark.ONLINE_LP, 0.001, line -> {});

        for (long seed = 150; seed < 170; seed++) {
            PolicyExperiment experiment = new PolicyExperiment(
                    new NamedPolicy("policy", ReferencePolicies.greedy()),
                    new FixtureJob(bounded, 0, GateSettings.defaults().withSeed(seed)),
                    ArrivalBudget.unlimited());
            RatioSeries series = new RatioSeries(
                    experiment, RunLengths.ample(experiment.job().scenario()));
            series.extendTo(200);

            assertThat(series.sample().controlled().estimate().mean()).isCloseTo(1, within(1e-6));
        }
    }

    /** The controls are told a window that is the true one times a factor, which is 1 unless they are to be broken. */
    private static void assertMeansAreZero(Market market, int runs, double windowFactor) {
        BoundedFixture bounded = FixtureCertifier.certify(
                Scenario.of(market), PolicyKind.MATCHING, Benchmark.ONLINE_LP, 0.001, line -> {});
        PolicyExperiment experiment = new PolicyExperiment(
                new NamedPolicy("policy", ReferencePolicies.correlatedProposals()),
                new FixtureJob(bounded, 0, GateSettings.defaults()),
                ArrivalBudget.unlimited());
        RunLengths lengths = RunLengths.ample(bounded.scenario());
        RunLengths told = new RunLengths(lengths.warmUp(), windowFactor * lengths.window(), 0, lengths.startBias());
        ControlVariates controls =
                new ControlVariates(bounded, told, experiment.simulator().rareControls());
        List<ControlVariates.Observation> readings = new ArrayList<>();
        experiment.series(lengths).extendTo(runs, controls::read, readings::add);

        for (int control = 1; control <= controls.count(); control++) {
            SummaryStatistics values = new SummaryStatistics();
            for (ControlVariates.Observation reading : readings) {
                values.addValue(reading.values()[control]);
            }
            assertThat(Math.abs(values.getMean()))
                    .as("control %d", control)
                    .isLessThanOrEqualTo(6 * values.getStandardDeviation() / Math.sqrt(runs));
        }
    }
}
