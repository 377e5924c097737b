package org.stmatch.verification.internal.gate;

import java.util.Optional;
import java.util.OptionalDouble;
import org.stmatch.Interval;
import org.stmatch.internal.Figures;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.stats.StoppingSchedule;

/** The sequential test of a policy's gain against its share of the bound. */
final class RatioGate {
    /** Within the budget, the test goes on until the ratio is known this well either way. */
    private static final double PRECISION = 0.01;

    /** The rest of the budget pays for the replay check and the drift probe. */
    private static final double MEASURING_SHARE = 0.9;

    private static final int STRETCH = 16;
    private static final double LONGEST_RUN_ARRIVALS = 1e9;
    private static final double[] ALPHA_BY_STAGE = {0.9, 0.05, 0.05};

    private final PolicyExperiment experiment;
    private final double alpha;
    private final double minRatio;
    private final double budgetShare;

    /**
     * The gate's verdict, with the runs behind it if the budget allowed any.
     *
     * @param drifts whether the policy's own memory, and not only the market's, set the length of those runs
     */
    record Result(GateResult result, Optional<RatioSeries> series, boolean drifts) {
        /** Returns the run lengths that show the policy's long-run gain. */
        RunLengths lengthsOr(RunLengths markets) {
            return drifts ? series.orElseThrow().lengths() : markets;
        }
    }

    /** Prepares a gate that may spend a share of the budget that is left. */
    RatioGate(PolicyExperiment experiment, double alpha, double budgetShare) {
        this.budgetShare = budgetShare * MEASURING_SHARE;
        this.experiment = experiment;
        this.alpha = alpha;
        minRatio = experiment.job().minRatio();
    }

    Result judge() {
        RunLengths lengths = experiment.lengths();
        if (affordableRuns(lengths) < StoppingSchedule.LEAST_RUNS) {
            return new Result(
                    GateResult.without(
                            Verdict.INCONCLUSIVE,
                            "the budget is too small to start: one run on this market takes "
                                    + Figures.count((long) experiment.arrivalsIn(lengths.duration())) + " arrivals; "
                                    + adviceFor(
                                            lengths, 2048, experiment.budget().spent())),
                    Optional.empty(),
                    false);
        }
        Optional<Interval> shortest = Optional.empty();
        for (int stage = 0; ; stage++) {
            RatioSeries series = new RatioSeries(experiment, lengths);
            GateResult result = measure(series, alpha * ALPHA_BY_STAGE[stage]);
            Interval ratio = result.figure().orElseThrow();
            if (stage == 0) {
                shortest = Optional.of(ratio);
                warnUnlessReplayable(series);
            }
            OptionalDouble late = DriftProbe.lateRatio(experiment, series, stage);
            if (late.isEmpty()) {
                return new Result(result, Optional.of(series), noteDrift(shortest.orElseThrow(), ratio, lengths));
            }
            lengths = lengths.stretched(STRETCH);
            if (stage + 1 == ALPHA_BY_STAGE.length
                    || experiment.arrivalsIn(lengths.duration()) > LONGEST_RUN_ARRIVALS) {
                return unsettled(
                        series, ratio, late.getAsDouble(), "make the policy settle sooner, or do its learning in plan");
            }
            if (affordableRuns(lengths) < StoppingSchedule.LEAST_RUNS) {
                return unsettled(
                        series,
                        ratio,
                        late.getAsDouble(),
                        adviceFor(lengths, 2048, experiment.budget().spent()));
            }
        }
    }

    private GateResult measure(RatioSeries series, double stageAlpha) {
        long spentBefore = experiment.budget().spent();
        long affordable = affordableRuns(series.lengths());
        long runs = StoppingSchedule.first(affordable);
        while (true) {
            series.extendTo(runs);
            double lookAlpha = stageAlpha * StoppingSchedule.share(runs);
            Interval ratio = series.interval(lookAlpha);
            experiment
                    .budget()
                    .status("ratio so far " + Figures.fixed(ratio.lower(), 3) + " to "
                            + Figures.fixed(ratio.upper(), 3));
            Verdict verdict = verdictOn(ratio);
            boolean decided = verdict != Verdict.INCONCLUSIVE;
            if (decided && (ratio.margin() <= PRECISION || runs == affordable)) {
                return new GateResult(
                        verdict, GateMessages.ratio(ratio, experiment.job(), verdict), Optional.of(ratio));
            }
            double distance = Math.max(
                    minRatio - ratio.estimate(),
                    ratio.estimate() - minRatio + experiment.settings().tolerance());
            if (runs == affordable) {
                String advice = adviceFor(series.lengths(), series.runsFor(distance / 2, lookAlpha), spentBefore);
                return new GateResult(
                        verdict,
                        GateMessages.ratio(ratio, experiment.job(), verdict) + "\nthe budget ran out; " + advice,
                        Optional.of(ratio));
            }
            double goal = decided ? PRECISION : Math.min(PRECISION, Math.max(distance, ratio.margin() / 2));
            runs = StoppingSchedule.next(runs, series.runsFor(goal, lookAlpha), affordable);
        }
    }

    private Verdict verdictOn(Interval ratio) {
        if (ratio.lower() > 1) {
            return Verdict.ERROR;
        }
        if (ratio.upper() < minRatio) {
            return Verdict.FAIL;
        }
        return ratio.lower() >= minRatio - experiment.settings().tolerance() ? Verdict.PASS : Verdict.INCONCLUSIVE;
    }

    private long affordableRuns(RunLengths lengths) {
        return experiment.affordableRuns(lengths, budgetShare);
    }

    private String adviceFor(RunLengths lengths, double runs, long spentBefore) {
        return experiment
                .budget()
                .advice(2.0 * spentBefore
                        + Math.sqrt(2) * runs * experiment.arrivalsIn(lengths.duration()) / budgetShare);
    }

    private void warnUnlessReplayable(RatioSeries series) {
        if (experiment.affordableRuns(series.lengths(), 1) >= 2 && !series.replaysAlike()) {
            experiment
                    .warnings()
                    .add(
                            "a run cannot be replayed: the policy decided differently on the same sample path. Draw only from the RandomGenerator given to start, and keep changing state in the Dispatcher");
        }
    }

    private boolean noteDrift(Interval shortest, Interval settled, RunLengths lengths) {
        boolean drifts = settled.lower() > shortest.upper() || settled.upper() < shortest.lower();
        if (drifts) {
            experiment
                    .warnings()
                    .add("the policy changes as a run goes on: its ratio is " + Figures.fixed(shortest.estimate(), 3)
                            + " early on, so it was measured after "
                            + Figures.count((long) experiment.arrivalsIn(lengths.warmUp())) + " arrivals");
        }
        return drifts;
    }

    private static Result unsettled(RatioSeries series, Interval early, double late, String remedy) {
        String reason = "the gain has not settled: about " + Figures.fixed(early.estimate(), 2)
                + " of the bound early in a run and " + Figures.fixed(late, 2) + " much later; " + remedy;
        return new Result(GateResult.without(Verdict.INCONCLUSIVE, reason), Optional.of(series), true);
    }
}
