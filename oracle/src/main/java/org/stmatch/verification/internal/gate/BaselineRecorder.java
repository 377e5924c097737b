package org.stmatch.verification.internal.gate;

import java.util.List;
import org.stmatch.internal.Figures;
import org.stmatch.market.Market;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.RunSeries;
import org.stmatch.simulation.internal.Seeds;
import org.stmatch.verification.internal.baseline.BaselineEntry;
import org.stmatch.verification.internal.baseline.BlockGains;
import org.stmatch.verification.internal.baseline.MarketFingerprint;
import org.stmatch.verification.internal.stats.PairedSample;

/** Records enough runs of a policy that a later version's change can be decided on them. */
final class BaselineRecorder {
    private static final int BLOCKS = 64;
    private static final int PILOT_RUNS = 512;

    /** The margin to aim for where it comes cheaply, so that a stricter maxRegression can use the same baseline. */
    private static final double FINE_MARGIN = 0.0025;

    private static final double FINE_BUDGET_SHARE = 1.0 / 16;

    /** A real change is taken to leave at least this share of a run's noise in the paired differences. */
    private static final double CHANGE_NOISE = 0.4;

    private BaselineRecorder() {}

    /** Returns how many runs a recording can have that a check with the same budget is able to replay. */
    static long affordableRuns(PolicyExperiment experiment, RunLengths lengths) {
        return experiment.affordableRuns(lengths, BaselineGate.BUDGET_SHARE);
    }

    static BaselineEntry record(String policy, PolicyExperiment experiment, RunLengths lengths, double alpha) {
        long affordable = affordableRuns(experiment, lengths);
        double wanted = runsWanted(experiment, lengths, affordable, alpha / BaselineGate.LOOKS);
        int blocks = (int) Math.min(BLOCKS, affordable);
        int runsPerBlock =
                (int) Math.min(Math.ceil(wanted / blocks), (double) Math.min(Integer.MAX_VALUE, affordable / blocks));
        experiment.budget().status("recording " + Figures.count((long) blocks * runsPerBlock) + " runs");
        RunSeries series = experiment.series(lengths);
        List<Double> gains = BlockGains.gainsUpTo(blocks, runsPerBlock, series, lengths);
        Market market = experiment.bounded().market();
        return new BaselineEntry(
                policy,
                market.name(),
                MarketFingerprint.of(market),
                experiment.settings().seed(),
                lengths.warmUp(),
                lengths.window(),
                runsPerBlock,
                gains,
                BlockGains.largest(BlockGains.onlineGains(market, series, lengths)));
    }

    /** Pairs the policy with itself on other random numbers: the noisiest change that must always pass. */
    private static double runsWanted(PolicyExperiment experiment, RunLengths lengths, long affordable, double alpha) {
        long pilotRuns = Math.min(PILOT_RUNS, affordable / 4);
        List<Double> first = experiment.series(lengths).gainsUpTo(pilotRuns);
        List<Double> second = experiment
                .series(lengths, Seeds.of(experiment.settings().seed()).redrawn())
                .gainsUpTo(pilotRuns);
        PairedSample pilot = new PairedSample(experiment.bounded(), lengths, 1);
        pilot.addAll(second, first);
        double cheap = affordable * FINE_BUDGET_SHARE / BaselineGate.BUDGET_SHARE;
        if (pilot.otherMean() == 0) {
            return Math.min(cheap, BLOCKS * (double) BLOCKS);
        }
        double margin =
                (experiment.settings().maxRegression() + experiment.settings().tolerance()) / 2;
        double fine = Math.min(margin, FINE_MARGIN);
        double needed = pilot.identical() ? 0 : pilot.runsFor(margin, alpha);
        double useful = Math.max(pilot.runsFor(fine, alpha), pilot.runsForNoise(CHANGE_NOISE, fine, alpha));
        return Math.max(needed, Math.min(useful, cheap));
    }
}
