package org.stmatch.verification.internal;

import java.util.Optional;
import java.util.OptionalDouble;
import org.stmatch.Interval;
import org.stmatch.internal.Figures;
import org.stmatch.simulation.internal.RunLayout;
import org.stmatch.verification.Verdict;

/** The sequential test of a policy's gain against its share of the bound. */
final class RatioGate {
    /** Within the budget, the test goes on until the ratio is known this well either way. */
    private static final double PRECISION = 0.01;

    /** The rest of the budget pays for the replay check and the drift probe. */
    private static final double MEASURING_SHARE = 0.9;

    private static final int STRETCH = 16;
    private static final double LONGEST_RUN_ARRIVALS = 1e9;
    private static final double[] ALPHA_BY_STAGE = {0.9, 0.05, 0.05};

    private final Trial trial;
    private final double alpha;
    private final double minRatio;
    private final double budgetShare;

    /**
     * The gate's verdict, with the runs behind it if the budget allowed any.
     *
     * @param drifts whether the policy's own memory, and not only the market's, set the length of those runs
     */
    record Result(Judgement judgement, Optional<RatioSeries> series, boolean drifts) {
        /** Returns the run lengths that show the policy's long-run gain. */
        RunLayout layoutOr(RunLayout markets) {
            return drifts ? series.orElseThrow().layout() : markets;
        }
    }

    /** Prepares a gate that may spend a share of the budget that is left. */
    RatioGate(Trial trial, double alpha, double budgetShare) {
        this.budgetShare = budgetShare * MEASURING_SHARE;
        this.trial = trial;
        this.alpha = alpha;
        minRatio = trial.target().minRatio();
    }

    Result judge() {
        RunLayout layout = trial.layout();
        if (affordableRuns(layout) < Looks.LEAST_RUNS) {
            return new Result(
                    Judgement.without(
                            Verdict.INCONCLUSIVE,
                            "the budget is too small to start: one run on this market takes "
                                    + Figures.count((long) trial.arrivalsIn(layout.duration())) + " arrivals; "
                                    + adviceFor(layout, 2048, trial.budget().spent())),
                    Optional.empty(),
                    false);
        }
        Optional<Interval> shortest = Optional.empty();
        for (int stage = 0; ; stage++) {
            RatioSeries series = new RatioSeries(trial, layout);
            Judgement judgement = measure(series, alpha * ALPHA_BY_STAGE[stage]);
            Interval ratio = judgement.figure().orElseThrow();
            if (stage == 0) {
                shortest = Optional.of(ratio);
                warnUnlessReplayable(series);
            }
            OptionalDouble late = DriftProbe.lateRatio(trial, series, stage);
            if (late.isEmpty()) {
                return new Result(judgement, Optional.of(series), noteDrift(shortest.orElseThrow(), ratio, layout));
            }
            layout = layout.stretched(STRETCH);
            if (stage + 1 == ALPHA_BY_STAGE.length || trial.arrivalsIn(layout.duration()) > LONGEST_RUN_ARRIVALS) {
                return unsettled(
                        series, ratio, late.getAsDouble(), "make the policy settle sooner, or do its learning in plan");
            }
            if (affordableRuns(layout) < Looks.LEAST_RUNS) {
                return unsettled(
                        series,
                        ratio,
                        late.getAsDouble(),
                        adviceFor(layout, 2048, trial.budget().spent()));
            }
        }
    }

    private Judgement measure(RatioSeries series, double stageAlpha) {
        long spentBefore = trial.budget().spent();
        long affordable = affordableRuns(series.layout());
        long runs = Looks.first(affordable);
        while (true) {
            series.extendTo(runs);
            double lookAlpha = stageAlpha * Looks.share(runs);
            Interval ratio = series.interval(lookAlpha);
            trial.budget()
                    .status("ratio so far " + Figures.fixed(ratio.lower(), 3) + " to "
                            + Figures.fixed(ratio.upper(), 3));
            Verdict verdict = verdictOn(ratio);
            boolean decided = verdict != Verdict.INCONCLUSIVE;
            if (decided && (ratio.margin() <= PRECISION || runs == affordable)) {
                return new Judgement(verdict, Wording.ratio(ratio, trial.target(), verdict), Optional.of(ratio));
            }
            double distance = Math.max(
                    minRatio - ratio.estimate(),
                    ratio.estimate() - minRatio + trial.settings().tolerance());
            if (runs == affordable) {
                String advice = adviceFor(series.layout(), series.runsFor(distance / 2, lookAlpha), spentBefore);
                return new Judgement(
                        verdict,
                        Wording.ratio(ratio, trial.target(), verdict) + "\nthe budget ran out; " + advice,
                        Optional.of(ratio));
            }
            double goal = decided ? PRECISION : Math.min(PRECISION, Math.max(distance, ratio.margin() / 2));
            runs = Looks.next(runs, series.runsFor(goal, lookAlpha), affordable);
        }
    }

    private Verdict verdictOn(Interval ratio) {
        if (ratio.lower() > 1) {
            return Verdict.ERROR;
        }
        if (ratio.upper() < minRatio) {
            return Verdict.FAIL;
        }
        return ratio.lower() >= minRatio - trial.settings().tolerance() ? Verdict.PASS : Verdict.INCONCLUSIVE;
    }

    private long affordableRuns(RunLayout layout) {
        return trial.affordableRuns(layout, budgetShare);
    }

    private String adviceFor(RunLayout layout, double runs, long spentBefore) {
        return trial.budget()
                .advice(2.0 * spentBefore + Math.sqrt(2) * runs * trial.arrivalsIn(layout.duration()) / budgetShare);
    }

    private void warnUnlessReplayable(RatioSeries series) {
        if (trial.affordableRuns(series.layout(), 1) >= 2 && !series.replaysAlike()) {
            trial.warnings()
                    .add(
                            "a run cannot be replayed: the policy decided differently on the same sample path. Draw only from the RandomGenerator given to start, and keep changing state in the Dispatcher");
        }
    }

    private boolean noteDrift(Interval shortest, Interval settled, RunLayout layout) {
        boolean drifts = settled.lower() > shortest.upper() || settled.upper() < shortest.lower();
        if (drifts) {
            trial.warnings()
                    .add("the policy changes as a run goes on: its ratio is " + Figures.fixed(shortest.estimate(), 3)
                            + " early on, so it was measured after "
                            + Figures.count((long) trial.arrivalsIn(layout.warmUp())) + " arrivals");
        }
        return drifts;
    }

    private static Result unsettled(RatioSeries series, Interval early, double late, String remedy) {
        String reason = "the gain has not settled: about " + Figures.fixed(early.estimate(), 2)
                + " of the bound early in a run and " + Figures.fixed(late, 2) + " much later; " + remedy;
        return new Result(Judgement.without(Verdict.INCONCLUSIVE, reason), Optional.of(series), true);
    }
}
