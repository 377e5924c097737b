package org.stmatch.verification.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.stmatch.internal.Figures;
import org.stmatch.market.Market;
import org.stmatch.simulation.internal.RunLayout;
import org.stmatch.simulation.internal.RunSeries;
import org.stmatch.simulation.internal.Streams;
import org.stmatch.verification.Verdict;

/** The paired test against a recording, on the sample paths that it was made on. */
final class BaselineGate {
    static final double BUDGET_SHARE = 0.5;

    /** After a quarter, a half and all of the blocks. */
    static final int LOOKS = 3;

    private static final String RECORD_AGAIN = "record the baseline again (mvn stmatch:baseline)";
    private static final int LOSERS_SHOWN = 3;

    private final Trial trial;
    private final ChangeRule rule;
    private final double lookAlpha;

    /** The verdict, and the change in each online type's gain if all recorded runs were replayed. */
    record Result(Judgement judgement, Map<String, Double> gainChanges) {}

    BaselineGate(Trial trial, double alpha) {
        this.trial = trial;
        rule = new ChangeRule(trial.settings(), "the baseline");
        lookAlpha = alpha / LOOKS;
    }

    Result judge(String policy, Recordings baseline) {
        Market market = trial.target().market();
        Optional<Recording> entry = baseline.find(policy, market.name());
        if (entry.isEmpty()) {
            return refusal(
                    Verdict.ERROR,
                    "the baseline has no entry for " + policy + " on " + market.name() + "; " + RECORD_AGAIN
                            + ", which keeps the other entries");
        }
        if (!entry.get().fingerprint().equals(Fingerprint.of(market))) {
            return refusal(
                    Verdict.ERROR,
                    "the fixture " + market.name() + " has changed since the baseline was recorded; undo that, or "
                            + RECORD_AGAIN + " with the policy as it was");
        }
        return replay(entry.get());
    }

    private Result replay(Recording recording) {
        RunLayout layout = new RunLayout(recording.warmUp(), recording.window());
        int recorded = recording.blockGains().size();
        // A little more than the share that recording kept to, so that the same budget always pays for the replay.
        int affordable =
                (int) Math.min(recorded, trial.affordableRuns(layout, 1.2 * BUDGET_SHARE) / recording.runsPerBlock());
        String raiseBudget = "the budget does not cover the recorded runs; "
                + trial.budget()
                        .advice(trial.arrivalsIn(layout.duration())
                                * recorded
                                * recording.runsPerBlock()
                                / BUDGET_SHARE);
        if (affordable < Looks.LEAST_RUNS) {
            return refusal(Verdict.INCONCLUSIVE, raiseBudget);
        }
        trial.budget().status("replaying the baseline");
        RunSeries series = trial.series(layout, Streams.of(recording.seed()));
        PairedSample sample = new PairedSample(trial.target(), layout, recording.runsPerBlock());
        int blocks = 0;
        Verdict verdict = Verdict.INCONCLUSIVE;
        // Only a PASS stops early: saying which types lost takes all the recorded runs.
        for (int look = LOOKS - 1; verdict != Verdict.PASS && blocks < affordable; look--) {
            int goal = Math.min(affordable, Math.max(Looks.LEAST_RUNS, recorded >> look));
            sample.addAll(
                    Blocks.gainsUpTo(goal, recording.runsPerBlock(), series, layout),
                    recording.blockGains().subList(blocks, goal));
            blocks = goal;
            boolean whole = blocks == recorded;
            verdict = whole && sample.identical()
                    ? Verdict.PASS
                    : rule.verdictOn(sample, lookAlpha, blocks == affordable);
        }
        Map<String, Double> changes = blocks == recorded ? gainChanges(recording, series, layout) : Map.of();
        return new Result(
                judgement(verdict, sample, blocks == recorded ? recordMore(sample, layout) : raiseBudget, changes),
                changes);
    }

    private Judgement judgement(Verdict verdict, PairedSample sample, String remedy, Map<String, Double> changes) {
        Judgement judgement = rule.judgement(verdict, sample, lookAlpha, remedy);
        if (!sample.identical() && sample.atLeast(0, lookAlpha)) {
            trial.warnings()
                    .add("the policy earns significantly more than the baseline; to keep that gain, " + RECORD_AGAIN);
        }
        if (sample.identical() && verdict == Verdict.PASS && rule.verdictOn(sample, lookAlpha, true) != Verdict.PASS) {
            trial.warnings()
                    .add(
                            "the recorded runs show no change, but are too few to rule out one that acts rarely; a baseline recorded with a larger maxArrivals would");
        }
        if (verdict != Verdict.FAIL) {
            return judgement;
        }
        return new Judgement(
                verdict,
                judgement.reason() + losers(changes) + "\nif the loss is meant, " + RECORD_AGAIN,
                judgement.figure());
    }

    private String recordMore(PairedSample sample, RunLayout layout) {
        double arrivals = rule.runsToSettle(sample, lookAlpha) * trial.arrivalsIn(layout.duration());
        return "the recorded runs are too few to tell; about " + Figures.significant(arrivals, 2)
                + " arrivals would settle it: with the policy as it was, " + RECORD_AGAIN
                + " with a larger maxArrivals and a smaller maxRegression, or name the old policy in compareWith";
    }

    private Map<String, Double> gainChanges(Recording recording, RunSeries series, RunLayout layout) {
        Map<String, Double> changes = new LinkedHashMap<>();
        Blocks.onlineGains(trial.target().market(), series, layout).forEach((type, gain) -> {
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
        return new Result(Judgement.without(verdict, reason), Map.of());
    }
}
