package org.stmatch.verification.internal.gate;

import java.util.List;
import java.util.Objects;
import org.stmatch.Interval;
import org.stmatch.internal.ArrayMath;
import org.stmatch.simulation.internal.ServiceTotals;
import org.stmatch.simulation.internal.waits.Histogram;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.model.TargetOutcome;
import org.stmatch.verification.internal.stats.Drift;
import org.stmatch.verification.internal.stats.PerArrival;
import org.stmatch.verification.internal.stats.StoppingSchedule;
import org.stmatch.verification.internal.targets.TargetSpec;

/** Turns the result of a target's gate into an interval in the figure's own unit. */
record TargetValue(PolicyExperiment experiment, StageRuns runs, TargetFigure figure, ErrorRates rates, Drift drift) {
    /** Returns the outcome, given the interval in the gate's scale. */
    TargetOutcome outcome(Interval shown, Verdict verdict) {
        TargetSpec spec = spec();
        if (spec.isOnMeasure() && !look().measures().containsKey(spec.figure())) {
            return TargetOutcome.withoutValues(figure.target());
        }
        boolean withinTolerance =
                verdict == Verdict.PASS && shown.lower() < figure.limit().value();
        Interval value = spec.quantile().map(this::quantile).orElseGet(() -> inOwnUnit(shown));
        if (spec.isOnWait() && verdict != Verdict.PASS && isStillGrowing()) {
            double longest = spec.quantile()
                    .map(waitRange()::largestQuantile)
                    .orElse(waitRange().largestMean());
            value = new Interval(value.estimate(), value.lower(), Math.max(value.upper(), longest));
        }
        if (verdict == Verdict.FAIL || (verdict == Verdict.PASS && !withinTolerance)) {
            value = onOneSide(value, spec.atLeast() == (verdict == Verdict.PASS), verdict == Verdict.FAIL);
        }
        return TargetOutcome.of(
                figure.target(),
                verdict,
                value,
                withinTolerance,
                experiment.scenario().timeUnit());
    }

    private boolean isStillGrowing() {
        List<Integer> types = figure.target().streams();
        return types.stream()
                .anyMatch(type -> ServiceFigures.isStillGrowing(
                        experiment.scenario(), look(), type, rates.interval() / types.size()));
    }

    private Interval inOwnUnit(Interval shown) {
        double one = shown.lower() / figure.factor() + 0.0;
        double other = shown.upper() / figure.factor() + 0.0;
        Interval value =
                new Interval(shown.estimate() / figure.factor() + 0.0, Math.min(one, other), Math.max(one, other));
        if (spec().isOnMeasure()) {
            return measure().withItsSign(value);
        }
        return spec().isOnWait() ? value : ServiceFigures.within(value, 0, 1);
    }

    /** The verdict has shown on which side of the limit the figure lies, by a test at the limit itself. */
    private Interval onOneSide(Interval value, boolean above, boolean strictly) {
        double end = spec().limit();
        return above
                ? ServiceFigures.within(value, strictly ? Math.nextUp(end) : end, Double.POSITIVE_INFINITY)
                : ServiceFigures.within(value, Double.NEGATIVE_INFINITY, strictly ? Math.nextDown(end) : end);
    }

    /**
     * Woodruff's interval: the values at which the share that is over could be 1 − q. Nothing bounds a measure, so its
     * interval ends at the values that were seen.
     */
    private Interval quantile(double share) {
        ServiceTotals totals = look().totals().service();
        List<Histogram> blocks = spec().isOnMeasure()
                ? Objects.requireNonNull(totals.measures().get(spec().figure()))
                : totals.waits(figure.group());
        blocks = blocks.subList(0, (int) Math.min(blocks.size(), look().totals().runs()));
        Histogram all = Histogram.sumOf(blocks);
        double[] arrivals = ArrayMath.map(blocks, block -> (double) block.total());
        double widening = (drift.unresolved() + runs.lengths().startBias()) / Math.abs(figure.factor());
        double alpha = rates.interval() * StoppingSchedule.share(look().totals().runs());
        double estimate = all.quantile(share);
        double lower = spec().isOnMeasure() ? measure().least() : 0;
        double upper = spec().isOnMeasure() ? measure().largest() : waitRange().largestQuantile(share);
        double[] edges = all.edges();
        List<long[]> counts = blocks.stream().map(block -> block.over(edges)).toList();
        for (int at = 0; at < edges.length; at++) {
            int place = at;
            double edge = edges[at];
            Interval over = look().interval(
                            PerArrival.of(ArrayMath.map(counts, ofBlock -> (double) ofBlock[place]), arrivals),
                            1,
                            widening,
                            alpha);
            if (edge <= estimate && over.lower() > 1 - share) {
                lower = Math.max(lower, edge);
            } else if (edge >= estimate && over.upper() <= 1 - share) {
                upper = Math.min(upper, edge);
            }
        }
        return new Interval(estimate, lower, Math.max(estimate, upper));
    }

    private TargetSpec spec() {
        return figure.target().spec();
    }

    private StageRuns.Look look() {
        return runs.look().orElseThrow();
    }

    private MeasureSample.Summary measure() {
        return Objects.requireNonNull(look().measures().get(spec().figure()));
    }

    private WaitRange waitRange() {
        return WaitRange.of(experiment.scenario(), figure.target().streams());
    }
}
