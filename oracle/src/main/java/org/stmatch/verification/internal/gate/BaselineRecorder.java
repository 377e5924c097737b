package org.stmatch.verification.internal.gate;

import java.util.List;
import org.stmatch.internal.Figures;
import org.stmatch.market.Market;
import org.stmatch.simulation.internal.OutOfTimeException;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.RunSeries;
import org.stmatch.simulation.internal.Seeds;
import org.stmatch.verification.internal.baseline.BaselineEntry;
import org.stmatch.verification.internal.baseline.BlockGains;
import org.stmatch.verification.internal.baseline.MarketFingerprint;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.model.RecordingFailedException;
import org.stmatch.verification.internal.stats.PairedSample;

/** Records enough runs of a policy that a later version's change can be decided on them, as far as there is time. */
final class BaselineRecorder {
    private static final int BLOCKS = 64;
    private static final int PILOT_RUNS = 512;

    /** The margin to aim for where it comes cheaply, so that a stricter maxRegression can use the same baseline. */
    private static final double FINE_MARGIN = 0.0025;

    private static final double FINE_BUDGET_SHARE = 1.0 / 16;

    /** A real change is taken to leave at least this share of a run's noise in the paired differences. */
    private static final double CHANGE_NOISE = 0.4;

    /** A check must replay the runs and judge the ratio within its timeout, perhaps on a slower machine. */
    private static final double TIMEOUT_SHARE = 0.4;

    /** The share of the remaining time that the recorded runs may take. */
    private static final double TIME_LEFT_SHARE = 0.7;

    private final PolicyExperiment experiment;
    private final RunLengths lengths;
    private final double secondsPerRun;

    /** Prepares to record runs like those on which the policy settled. */
    BaselineRecorder(PolicyExperiment experiment, RunLengths settled, double secondsPerArrival) {
        this.experiment = experiment;
        // A longer window makes better use of each warm-up.
        lengths = RunLengths.recorded(
                experiment.scenario().matching(),
                settled.warmUp(),
                settled.covering(settled.warmUp()).window());
        secondsPerRun = secondsPerArrival
                * experiment.arrivalsIn(lengths.duration())
                / experiment.settings().threads();
    }

    /** Returns the entry, or throws {@link RecordingFailedException}. */
    BaselineEntry record(String policy, ErrorRates rates) {
        // A check with the same budget must be able to replay them.
        long affordable = experiment.affordableRuns(lengths, BaselineGate.BUDGET_SHARE);
        if (affordable < BaselineEntry.MIN_BLOCKS) {
            String advice = experiment
                    .budget()
                    .advice(2 * PILOT_RUNS * experiment.arrivalsIn(lengths.duration()) / BaselineGate.BUDGET_SHARE);
            throw new RecordingFailedException(
                    experiment.job(), "the budget is too small to record a baseline; " + advice);
        }
        try {
            double runs = runsToRecord(affordable, rates.interval() / BaselineGate.LOOKS);
            // With few runs, use fewer blocks, so that rounding down to whole blocks loses few runs.
            int blocks = (int) (runs < BLOCKS * BLOCKS / 8.0 ? runs / Math.ceil(runs / BLOCKS) : BLOCKS);
            return entry(policy, blocks, (int) Math.min(Integer.MAX_VALUE, Math.floor(runs / blocks)));
        } catch (OutOfTimeException e) {
            throw new RecordingFailedException(
                    experiment.job(),
                    GateMessages.timeRanOut(2 * experiment.budget().clock().seconds()));
        }
    }

    private double runsToRecord(long affordable, double alpha) {
        long pilotRuns = Math.min(PILOT_RUNS, affordable / 4);
        // A policy too slow for the pilot cannot have all the runs that the pilot would ask for either.
        double wanted = 8.0 * pilotRuns > runsInTime()
                ? (double) affordable
                : Math.min((double) affordable, runsWanted(pilotRuns, affordable, alpha));
        double inTime = Math.max(BaselineEntry.MIN_BLOCKS, runsInTime());
        if (inTime < wanted) {
            experiment.warn("the timeout allowed only about " + Figures.roundedUp(inTime)
                    + " runs, which may be too few to judge a small change; for more, raise timeout both here and where"
                    + " you verify");
        }
        return Math.min(wanted, inTime);
    }

    private double runsInTime() {
        double timeout = experiment
                .settings()
                .timeout()
                .map(limit -> limit.toMillis() / 1e3)
                .orElse((double) GateSettings.DEFAULT_TIMEOUT_SECONDS);
        return Math.min(
                        TIMEOUT_SHARE * timeout,
                        TIME_LEFT_SHARE * experiment.budget().clock().secondsLeft())
                / secondsPerRun;
    }

    /** Pairs the policy with itself on other random numbers: the noisiest change that must always pass. */
    private double runsWanted(long pilotRuns, long affordable, double alpha) {
        GateSettings settings = experiment.settings();
        List<Double> first = experiment.series(lengths).gainsUpTo(pilotRuns);
        List<Double> second =
                experiment.series(lengths, Seeds.of(settings.seed()).redrawn()).gainsUpTo(pilotRuns);
        PairedSample pilot = new PairedSample(experiment.bounded(), lengths);
        pilot.addAll(second, first);
        double cheap = Math.min(
                affordable * FINE_BUDGET_SHARE / BaselineGate.BUDGET_SHARE, CheckClock.CHEAP_SECONDS / secondsPerRun);
        if (pilot.otherMean() == 0) {
            return BLOCKS * (double) BLOCKS;
        }
        double margin = (settings.maxRegression() + settings.tolerance()) / 2;
        double fine = Math.min(margin, FINE_MARGIN);
        double needed = pilot.identical() ? 0 : pilot.runsFor(margin, alpha);
        double useful = Math.max(pilot.runsFor(fine, alpha), pilot.runsForNoise(CHANGE_NOISE, fine, alpha));
        return BLOCKS * Math.ceil(Math.max(needed, Math.min(useful, cheap)) / BLOCKS);
    }

    private BaselineEntry entry(String policy, int blocks, int runsPerBlock) {
        experiment.budget().status("recording " + Figures.count((long) blocks * runsPerBlock) + " runs");
        RunSeries series = experiment.series(lengths);
        List<Double> gains = BlockGains.gainsUpTo(blocks, runsPerBlock, series, lengths);
        Market market = experiment.job().market();
        return new BaselineEntry(
                policy,
                market.name(),
                MarketFingerprint.of(experiment.scenario()),
                experiment.settings().seed(),
                lengths.warmUp(),
                lengths.window(),
                runsPerBlock,
                gains,
                BlockGains.largest(BlockGains.onlineGains(market, series, lengths)));
    }
}
