package org.stmatch.verification.internal;

import java.util.List;
import org.stmatch.internal.Figures;
import org.stmatch.market.Market;
import org.stmatch.simulation.internal.RunLayout;
import org.stmatch.simulation.internal.RunSeries;
import org.stmatch.simulation.internal.Streams;

/** Records enough runs of a policy that a later version's change can be decided on them. */
final class Recorder {
    private static final int BLOCKS = 64;
    private static final int PILOT_RUNS = 512;

    /** The margin to aim for where it comes cheaply, so that a stricter maxRegression can use the same baseline. */
    private static final double FINE_MARGIN = 0.0025;

    private static final double FINE_BUDGET_SHARE = 1.0 / 16;

    /** A real change is taken to leave at least this share of a run's noise in the paired differences. */
    private static final double CHANGE_NOISE = 0.4;

    private Recorder() {}

    /** Returns how many runs a recording can have that a check with the same budget is able to replay. */
    static long affordableRuns(Trial trial, RunLayout layout) {
        return trial.affordableRuns(layout, BaselineGate.BUDGET_SHARE);
    }

    static Recording record(String policy, Trial trial, RunLayout layout, double alpha) {
        long affordable = affordableRuns(trial, layout);
        double wanted = runsWanted(trial, layout, affordable, alpha / BaselineGate.LOOKS);
        int blocks = (int) Math.min(BLOCKS, affordable);
        int runsPerBlock =
                (int) Math.min(Math.ceil(wanted / blocks), (double) Math.min(Integer.MAX_VALUE, affordable / blocks));
        trial.budget().status("recording " + Figures.count((long) blocks * runsPerBlock) + " runs");
        RunSeries series = trial.series(layout);
        List<Double> gains = Blocks.gainsUpTo(blocks, runsPerBlock, series, layout);
        Market market = trial.target().market();
        return new Recording(
                policy,
                market.name(),
                Fingerprint.of(market),
                trial.settings().seed(),
                layout.warmUp(),
                layout.window(),
                runsPerBlock,
                gains,
                Blocks.largest(Blocks.onlineGains(market, series, layout)));
    }

    /** Pairs the policy with itself on other random numbers: the noisiest change that must always pass. */
    private static double runsWanted(Trial trial, RunLayout layout, long affordable, double alpha) {
        long pilotRuns = Math.min(PILOT_RUNS, affordable / 4);
        List<Double> first = trial.series(layout).gainsUpTo(pilotRuns);
        List<Double> second = trial.series(
                        layout, Streams.of(trial.settings().seed()).redrawn())
                .gainsUpTo(pilotRuns);
        PairedSample pilot = new PairedSample(trial.target(), layout, 1);
        pilot.addAll(second, first);
        double cheap = affordable * FINE_BUDGET_SHARE / BaselineGate.BUDGET_SHARE;
        if (pilot.otherMean() == 0) {
            return Math.min(cheap, BLOCKS * (double) BLOCKS);
        }
        double margin = (trial.settings().maxRegression() + trial.settings().tolerance()) / 2;
        double fine = Math.min(margin, FINE_MARGIN);
        double needed = pilot.identical() ? 0 : pilot.runsFor(margin, alpha);
        double useful = Math.max(pilot.runsFor(fine, alpha), pilot.runsForNoise(CHANGE_NOISE, fine, alpha));
        return Math.max(needed, Math.min(useful, cheap));
    }
}
