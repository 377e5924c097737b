package org.stmatch.verification.internal.gate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.stmatch.Interval;
import org.stmatch.internal.Figures;
import org.stmatch.market.Market;
import org.stmatch.simulation.internal.OutOfTimeException;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.RunSeries;
import org.stmatch.simulation.internal.Seeds;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.baseline.BaselineEntries;
import org.stmatch.verification.internal.baseline.BaselineEntry;
import org.stmatch.verification.internal.baseline.BlockGains;
import org.stmatch.verification.internal.baseline.MarketFingerprint;
import org.stmatch.verification.internal.gate.Stages.Stage;
import org.stmatch.verification.internal.stats.Estimate;
import org.stmatch.verification.internal.stats.PairedSample;
import org.stmatch.verification.internal.stats.StoppingSchedule;

/** The paired test against a recording, on the sample paths that it was made on. */
final class BaselineGate {
    static final double BUDGET_SHARE = 0.5;

    /** A little more than recording may use, so that the same budget always pays for the rerun. */
    private static final double RERUN_BUDGET_SHARE = 1.2 * BUDGET_SHARE;

    /** The gate looks after a quarter, a half and all of the recorded blocks. */
    static final int LOOKS = 3;

    private static final String RECORD_AGAIN = "record the baseline again (mvn stmatch:baseline)";
    private static final int LOSERS_SHOWN = 3;

    /** The recorded runs are too short if their ratio lies this many standard errors from the settled one. */
    private static final double STANDARD_ERRORS = 4;

    private final PolicyExperiment experiment;
    private final String policy;
    private final Optional<BaselineEntry> entry;
    private final ChangeRule rule;
    private final ErrorRates lookRates;
    private GateResult result = GateResult.NONE;
    private Map<String, Double> gainChanges = Map.of();
    private Optional<Estimate> rerunRatio = Optional.empty();
    private double arrivalsLeft;
    private boolean unchanged;

    BaselineGate(PolicyExperiment experiment, BaselineEntries baseline, String policy, ErrorRates rates) {
        this.experiment = experiment;
        this.policy = policy;
        entry = baseline.find(policy, experiment.job().market().name());
        rule = new ChangeRule(experiment.settings(), "the baseline");
        lookRates = rates.times(1.0 / LOOKS);
    }

    /** Plays the recorded runs again until there is a verdict, unless an {@link OutOfTimeException} ends it. */
    void rerunRecorded() {
        Market market = experiment.job().market();
        Scenario scenario = experiment.scenario();
        if (entry.isEmpty()) {
            result = GateResult.without(
                    Verdict.ERROR,
                    "the baseline has no entry for " + policy + " on " + market.name() + "; " + RECORD_AGAIN
                            + ", which keeps the other entries");
        } else if (!entry.get().fingerprint().equals(MarketFingerprint.of(scenario))) {
            result = GateResult.without(
                    Verdict.ERROR,
                    "the fixture " + market.name() + scenario.arrivals().choose(() -> "", log -> ", or its log,")
                            + " has changed since the baseline was recorded; undo that, or " + RECORD_AGAIN
                            + " with the policy as it was");
        } else {
            rerun(entry.get());
        }
    }

    /** Returns the verdict, unless the stages of the other gates show that the recorded runs are too short. */
    GateResult result(List<Stage> stages) {
        if (result.verdict() != Verdict.INCONCLUSIVE
                && result.figure().isPresent()
                && !stages.isEmpty()
                && isOffTick(stages.get(stages.size() - 1).lengths().tick())) {
            return GateResult.without(
                    Verdict.INCONCLUSIVE,
                    result.reason().lines().findFirst().orElse("") + "\nbut the policy's tick is long beside"
                            + " the recorded runs, which could have made that verdict; name the old policy in"
                            + " compareWith, then "
                            + RECORD_AGAIN);
        }
        if (result.verdict() == Verdict.PASS && outlastRecording(stages)) {
            return GateResult.without(
                    Verdict.INCONCLUSIVE,
                    "the policy now needs longer runs than the recorded ones, so the baseline cannot judge it; name the"
                            + " old policy in compareWith, then " + RECORD_AGAIN);
        }
        return result;
    }

    /** Returns the change in each online type's gain, if all recorded runs were played again. */
    Map<String, Double> gainChanges() {
        return gainChanges;
    }

    double secondsLeft() {
        return arrivalsLeft
                * experiment.meter().secondsPerArrival()
                / experiment.settings().threads();
    }

    private boolean outlastRecording(List<Stage> stages) {
        if (experiment.scenario().arrivals().fixedLength().isPresent()) {
            return false;
        }
        BaselineEntry recording = entry.orElseThrow();
        Stage last = stages.get(stages.size() - 1);
        if (recording.warmUp() + recording.window() < experiment.settings().horizon()) {
            return true;
        }
        if (recording.warmUp() >= last.lengths().warmUp()) {
            return false;
        }
        if (!last.ratio().isDecided()) {
            return stages.stream().anyMatch(stage -> stage.ratio().alarm().isPresent());
        }
        Estimate rerun = rerunRatio.orElseThrow();
        Estimate settled = last.ratioGate().estimate();
        double noise = STANDARD_ERRORS
                * Math.sqrt(rerun.error().variance() + settled.error().variance());
        return Math.abs(rerun.mean() - settled.mean()) > noise + rule.slack() * rerun.mean();
    }

    /** Returns whether the verdict could come from a tick that does not divide the recorded window. */
    private boolean isOffTick(double tick) {
        double ticks = entry.orElseThrow().window() / tick;
        if (tick == 0 || unchanged || Math.abs(ticks - Math.rint(ticks)) < 1e-6) {
            return false;
        }
        double error = 1 / (4 * ticks * ticks);
        Interval change = result.figure().orElseThrow();
        return result.verdict() == Verdict.FAIL
                ? 1 + change.upper() >= (1 - experiment.settings().maxRegression()) * (1 - error)
                : 1 + change.estimate() < (1 - rule.slack()) * (1 + error);
    }

    private void rerun(BaselineEntry recording) {
        RunLengths lengths =
                RunLengths.recorded(experiment.scenario().matching(), recording.warmUp(), recording.window());
        int recorded = recording.blockGains().size();
        double arrivalsPerBlock = experiment.arrivalsIn(lengths.duration()) * recording.runsPerBlock();

        int affordable = (int)
                Math.min(recorded, experiment.affordableRuns(lengths, RERUN_BUDGET_SHARE) / recording.runsPerBlock());
        String raiseBudget = "the budget does not cover the recorded runs; "
                + experiment.budget().advice(arrivalsPerBlock * recorded / BUDGET_SHARE);
        if (affordable < StoppingSchedule.LEAST_RUNS) {
            result = GateResult.without(Verdict.INCONCLUSIVE, raiseBudget);
            return;
        }
        experiment.budget().status("replaying the baseline");
        RunSeries series = experiment.series(lengths, Seeds.of(recording.seed()));
        PairedSample sample = PairedSample.againstRecording(experiment.bounded(), lengths, recording.runsPerBlock());
        int blocks = 0;
        // Only a PASS stops early: saying which types lost takes all the recorded runs.
        for (int look = LOOKS - 1; result.verdict() != Verdict.PASS && blocks < affordable; look--) {
            arrivalsLeft = arrivalsPerBlock * (affordable - blocks);
            int goal = Math.min(affordable, Math.max(StoppingSchedule.LEAST_RUNS, recorded >> look));
            List<Double> recordedGains = recording.blockGains().subList(blocks, goal);
            experiment
                    .budget()
                    .step(() -> sample.addAll(
                            BlockGains.gainsUpTo(goal, recording.runsPerBlock(), series, lengths), recordedGains));
            blocks = goal;
            if (blocks == recorded) {
                gainChanges = gainChanges(recording, series, lengths);
            }
            Verdict verdict = blocks == recorded && sample.identical()
                    ? Verdict.PASS
                    : rule.verdictOn(sample, lookRates, blocks == affordable);
            result = resultOf(verdict, sample);
        }
        arrivalsLeft = 0;
        unchanged = sample.identical();
        rerunRatio = Optional.of(sample.ownRatio());
        if (result.verdict() == Verdict.INCONCLUSIVE) {
            result = result.withLine(blocks == recorded ? recordMore(sample, lengths) : raiseBudget);
        }
        warnAbout(sample);
    }

    private GateResult resultOf(Verdict verdict, PairedSample sample) {
        GateResult plain = rule.result(verdict, sample, lookRates);
        return verdict == Verdict.FAIL
                ? new GateResult(verdict, plain.reason() + losers(gainChanges), plain.figure())
                        .withLine("if the loss is meant, " + RECORD_AGAIN)
                : plain;
    }

    private void warnAbout(PairedSample sample) {
        if (!sample.identical() && sample.atLeast(0, lookRates.interval())) {
            experiment.warn(
                    "the policy earns significantly more than the baseline; to keep that gain, " + RECORD_AGAIN);
        }
        if (sample.identical()
                && result.verdict() == Verdict.PASS
                && rule.verdictOn(sample, lookRates, true) != Verdict.PASS) {
            experiment.warn("the recorded runs show no change, but are too few to rule out one that acts rarely; a"
                    + " baseline recorded with a larger maxArrivals or timeout would");
        }
    }

    private String recordMore(PairedSample sample, RunLengths lengths) {
        double arrivals = 2 * rule.runsToSettle(sample, lookRates) * experiment.arrivalsIn(lengths.duration());
        return "the recorded runs are too few to tell; about " + Figures.significant(arrivals, 2)
                + " arrivals would settle it: with the policy as it was, " + RECORD_AGAIN
                + " with a larger maxArrivals or timeout and a smaller maxRegression, or name the old policy in"
                + " compareWith";
    }

    private Map<String, Double> gainChanges(BaselineEntry recording, RunSeries series, RunLengths lengths) {
        Map<String, Double> changes = new LinkedHashMap<>();
        BlockGains.onlineGains(experiment.bounded().market(), series, lengths).forEach((type, gain) -> {
            Double recorded = recording.onlineGains().get(type);
            if (recorded != null) {
                changes.put(type, gain - recorded);
            }
        });
        return changes;
    }

    private String losers(Map<String, Double> changes) {
        String losers = changes.entrySet().stream()
                .filter(change -> change.getValue() < 0)
                .sorted(Map.Entry.comparingByValue())
                .limit(LOSERS_SHOWN)
                .map(change -> "\"" + change.getKey() + "\" " + Figures.significant(change.getValue(), 3))
                .collect(Collectors.joining(", "));
        String types = experiment.scenario().matching().choose(() -> "online types", pool -> "types");
        return losers.isEmpty() ? "" : "\n" + types + " that lost most: " + losers;
    }
}
