package org.stmatch.verification.internal.gate;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.stmatch.internal.Figures;
import org.stmatch.market.Market;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.RunSeries;
import org.stmatch.simulation.internal.Seeds;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.baseline.BaselineEntries;
import org.stmatch.verification.internal.baseline.BaselineEntry;
import org.stmatch.verification.internal.baseline.BlockGains;
import org.stmatch.verification.internal.baseline.MarketFingerprint;
import org.stmatch.verification.internal.stats.PairedSample;
import org.stmatch.verification.internal.stats.StoppingSchedule;

/** The paired test against a recording, on the sample paths that it was made on. */
final class BaselineGate {
    static final double BUDGET_SHARE = 0.5;

    /** After a quarter, a half and all of the blocks. */
    static final int LOOKS = 3;

    private static final String RECORD_AGAIN = "record the baseline again (mvn stmatch:baseline)";
    private static final int LOSERS_SHOWN = 3;

    private final PolicyExperiment experiment;
    private final ChangeRule rule;
    private final double lookAlpha;

    /** The verdict, and the change in each online type's gain if all recorded runs were replayed. */
    record Result(GateResult result, Map<String, Double> gainChanges) {}

    BaselineGate(PolicyExperiment experiment, double alpha) {
        this.experiment = experiment;
        rule = new ChangeRule(experiment.settings(), "the baseline");
        lookAlpha = alpha / LOOKS;
    }

    Result judge(String policy, BaselineEntries baseline) {
        Market market = experiment.bounded().market();
        Optional<BaselineEntry> entry = baseline.find(policy, market.name());
        if (entry.isEmpty()) {
            return refusal(
                    Verdict.ERROR,
                    "the baseline has no entry for " + policy + " on " + market.name() + "; " + RECORD_AGAIN
                            + ", which keeps the other entries");
        }
        if (!entry.get().fingerprint().equals(MarketFingerprint.of(market))) {
            return refusal(
                    Verdict.ERROR,
                    "the fixture " + market.name() + " has changed since the baseline was recorded; undo that, or "
                            + RECORD_AGAIN + " with the policy as it was");
        }
        return replay(entry.get());
    }

    private Result replay(BaselineEntry recording) {
        RunLengths lengths = new RunLengths(recording.warmUp(), recording.window());
        int recorded = recording.blockGains().size();
        // A little more than the share that recording kept to, so that the same budget always pays for the replay.
        int affordable = (int)
                Math.min(recorded, experiment.affordableRuns(lengths, 1.2 * BUDGET_SHARE) / recording.runsPerBlock());
        String raiseBudget = "the budget does not cover the recorded runs; "
                + experiment
                        .budget()
                        .advice(experiment.arrivalsIn(lengths.duration())
                                * recorded
                                * recording.runsPerBlock()
                                / BUDGET_SHARE);
        if (affordable < StoppingSchedule.LEAST_RUNS) {
            return refusal(Verdict.INCONCLUSIVE, raiseBudget);
        }
        experiment.budget().status("replaying the baseline");
        RunSeries series = experiment.series(lengths, Seeds.of(recording.seed()));
        PairedSample sample = new PairedSample(experiment.bounded(), lengths, recording.runsPerBlock());
        int blocks = 0;
        Verdict verdict = Verdict.INCONCLUSIVE;
        // Only a PASS stops early: saying which types lost takes all the recorded runs.
        for (int look = LOOKS - 1; verdict != Verdict.PASS && blocks < affordable; look--) {
            int goal = Math.min(affordable, Math.max(StoppingSchedule.LEAST_RUNS, recorded >> look));
            sample.addAll(
                    BlockGains.gainsUpTo(goal, recording.runsPerBlock(), series, lengths),
                    recording.blockGains().subList(blocks, goal));
            blocks = goal;
            boolean whole = blocks == recorded;
            verdict = whole && sample.identical()
                    ? Verdict.PASS
                    : rule.verdictOn(sample, lookAlpha, blocks == affordable);
        }
        Map<String, Double> changes = blocks == recorded ? gainChanges(recording, series, lengths) : Map.of();
        return new Result(
                result(verdict, sample, blocks == recorded ? recordMore(sample, lengths) : raiseBudget, changes),
                changes);
    }

    private GateResult result(Verdict verdict, PairedSample sample, String remedy, Map<String, Double> changes) {
        GateResult result = rule.result(verdict, sample, lookAlpha, remedy);
        if (!sample.identical() && sample.atLeast(0, lookAlpha)) {
            experiment
                    .warnings()
                    .add("the policy earns significantly more than the baseline; to keep that gain, " + RECORD_AGAIN);
        }
        if (sample.identical() && verdict == Verdict.PASS && rule.verdictOn(sample, lookAlpha, true) != Verdict.PASS) {
            experiment
                    .warnings()
                    .add(
                            "the recorded runs show no change, but are too few to rule out one that acts rarely; a baseline recorded with a larger maxArrivals would");
        }
        if (verdict != Verdict.FAIL) {
            return result;
        }
        return new GateResult(
                verdict,
                result.reason() + losers(changes) + "\nif the loss is meant, " + RECORD_AGAIN,
                result.figure());
    }

    private String recordMore(PairedSample sample, RunLengths lengths) {
        double arrivals = rule.runsToSettle(sample, lookAlpha) * experiment.arrivalsIn(lengths.duration());
        return "the recorded runs are too few to tell; about " + Figures.significant(arrivals, 2)
                + " arrivals would settle it: with the policy as it was, " + RECORD_AGAIN
                + " with a larger maxArrivals and a smaller maxRegression, or name the old policy in compareWith";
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

    private static String losers(Map<String, Double> changes) {
        String losers = changes.entrySet().stream()
                .filter(change -> change.getValue() < 0)
                .sorted(Map.Entry.comparingByValue())
                .limit(LOSERS_SHOWN)
                .map(change -> "\"" + change.getKey() + "\" " + Figures.significant(change.getValue(), 3))
                .collect(Collectors.joining(", "));
        return losers.isEmpty() ? "" : "\nonline types that lost most: " + losers;
    }

    private static Result refusal(Verdict verdict, String reason) {
        return new Result(GateResult.without(verdict, reason), Map.of());
    }
}
