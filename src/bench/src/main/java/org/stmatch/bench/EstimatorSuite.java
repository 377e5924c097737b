package org.stmatch.bench;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.stmatch.fixtures.StandardFixtures;
import org.stmatch.internal.Figures;
import org.stmatch.market.Market;
import org.stmatch.policy.Dispatcher;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Plan;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.Benchmark;
import org.stmatch.verification.internal.bound.BoundedFixture;
import org.stmatch.verification.internal.bound.FixtureCertifier;
import org.stmatch.verification.internal.bound.PolicyKind;
import org.stmatch.verification.internal.gate.ArrivalBudget;
import org.stmatch.verification.internal.gate.PolicyExperiment;
import org.stmatch.verification.internal.gate.RatioSeries;
import org.stmatch.verification.internal.model.FixtureJob;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.model.NamedPolicy;

/** What the control variates and the pairing of runs save. The figures are seeded. */
final class EstimatorSuite {
    private static final double LOOK_ALPHA = 0.001 / 17 / 32;
    private static final int PAIRED_RUNS = 4000;

    private EstimatorSuite() {}

    static void run() {
        controls();
        pairing();
    }

    private static void controls() {
        Table.start(
                "Million arrivals for Correlated Proposals on the standard suite",
                List.of("margin", "plain mean", "with controls"));
        double[] margin = {0.01, 0.005, 0.002};
        double[][] arrivals = new double[margin.length][2];
        for (Market market : StandardFixtures.all()) {
            PolicyExperiment experiment = experiment(ReferencePolicies.correlatedProposals(), market);
            RatioSeries series = new RatioSeries(
                    experiment, RunLengths.ample(experiment.job().scenario()));
            series.extendTo(512);
            double perRun = experiment.arrivalsIn(
                            RunLengths.ample(experiment.job().scenario()).duration())
                    / 1e6;
            for (int row = 0; row < margin.length; row++) {
                arrivals[row][0] += perRun * series.runsFor(series.sample().plain(), margin[row], LOOK_ALPHA);
                arrivals[row][1] +=
                        perRun * series.runsFor(series.sample().controlled().estimate(), margin[row], LOOK_ALPHA);
            }
        }
        for (int row = 0; row < margin.length; row++) {
            Table.row(DoubleStream.of(margin[row], arrivals[row][0], arrivals[row][1])
                    .mapToObj(figure -> Figures.significant(figure, 3))
                    .toList());
        }
    }

    private static void pairing() {
        Table.start("From greedy on the taxis", List.of("change", "in gain", "independent runs would need"));
        double[] before = taxiGains(ReferencePolicies.greedy());
        pairingRow("drops 1.45% of all hails", before, dropping(zone -> 0.0145));
        pairingRow("drops two zones", before, dropping(zone -> zone.startsWith("Upper West Side") ? 1 : 0));
        pairingRow("Correlated Proposals instead", before, ReferencePolicies.correlatedProposals());
    }

    private static void pairingRow(String change, double[] before, MatchingPolicy changed) {
        double[] after = taxiGains(changed);
        double paired = StatUtils.varianceDifference(after, before, StatUtils.meanDifference(after, before));
        double saving = (StatUtils.variance(before) + StatUtils.variance(after)) / paired;
        Table.row(List.of(
                change,
                Figures.percent(StatUtils.mean(after) / StatUtils.mean(before) - 1, 2),
                Figures.fixed(saving, 0) + " times as many"));
    }

    static MatchingPolicy dropping(ToDoubleFunction<String> shareByZone) {
        return market -> {
            Plan greedy = ReferencePolicies.greedy().plan(market);
            return random -> {
                Dispatcher inner = greedy.start(random);
                return (type, queues) -> random.nextDouble()
                                < shareByZone.applyAsDouble(
                                        market.onlineTypes().get(type).name())
                        ? Optional.empty()
                        : inner.match(type, queues);
            };
        };
    }

    private static double[] taxiGains(MatchingPolicy policy) {
        PolicyExperiment experiment = experiment(policy, StandardFixtures.named("manhattan-taxis"));
        return experiment.series(RunLengths.ample(experiment.job().scenario())).gainsUpTo(PAIRED_RUNS).stream()
                .mapToDouble(gain -> gain)
                .toArray();
    }

    private static PolicyExperiment experiment(MatchingPolicy policy, Market market) {
        BoundedFixture bounded = FixtureCertifier.certify(
                Scenario.of(market), PolicyKind.MATCHING, Benchmark.ONLINE_LP, 0.001, line -> {});
        return new PolicyExperiment(
                new NamedPolicy("policy", policy),
                new FixtureJob(bounded, 0, GateSettings.defaults()),
                ArrivalBudget.unlimited());
    }
}
