package org.stmatch.verification.internal.gate;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.stmatch.Interval;
import org.stmatch.internal.ArrayMath;
import org.stmatch.simulation.internal.waits.Histogram;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.gate.StageRuns.Reading;
import org.stmatch.verification.internal.model.TargetOutcome;
import org.stmatch.verification.internal.stats.Drift;
import org.stmatch.verification.internal.stats.FigureEstimate;
import org.stmatch.verification.internal.stats.PerArrival;
import org.stmatch.verification.internal.stats.StoppingSchedule;
import org.stmatch.verification.internal.targets.TargetSpec;
import org.stmatch.verification.internal.targets.TypeTarget;

/** The test of one target. */
final class TargetGate extends LimitGate {
    private final int index;
    private final TargetFigure target;
    private final PerArrival sample;

    TargetGate(PolicyExperiment experiment, StageRuns runs, int index, ErrorRates rates) {
        super(experiment, runs, runs.targets().get(index).limit(), rates);
        this.index = index;
        target = runs.targets().get(index);
        sample = runs.sampleOf(index);
    }

    @Override
    FigureEstimate measure() {
        double most = target.range()
                .map(range -> range.mostFor(sample.value(), runs.lengths()))
                .orElse(1.0);
        return sample.times(
                target.factor(),
                (double) runs.ratio().runs(),
                most,
                runs.lengths().startBias(),
                runs.ratio().isExact());
    }

    @Override
    ToDoubleFunction<Reading> adjusted() {
        return reading -> target.factor() * sample.adjusted(reading.amounts()[index], reading.arrivals()[index]);
    }

    @Override
    double provedLowerEnd() {
        return figure().interval(passAlpha()).lower();
    }

    @Override
    double runsToPass(double margin) {
        return figure().runsForEnd(margin, false, passAlpha());
    }

    /** A wait that grows without end would never settle, so a change away from the limit is no cause for longer runs. */
    @Override
    boolean changesWithAge() {
        boolean failing = figure().mean() < limit.toPass();
        return drift().exceeds(Drift.LARGE) && failing == drift().late() > drift().early();
    }

    @Override
    String describeChange() {
        return "the " + (target().spec().isOnWait() ? "wait" : "share served") + " of " + target().label()
                + " has not settled: it gets " + (drift().late() > drift().early() ? "better" : "worse")
                + " as a run goes on";
    }

    TypeTarget target() {
        return target.target();
    }

    /** Returns the latest result in the figure's own unit, if there is one. */
    Optional<TargetOutcome> outcome() {
        GateResult result = result();
        return result.figure().map(shown -> outcome(shown, result.verdict()));
    }

    private TargetOutcome outcome(Interval shown, Verdict verdict) {
        TargetSpec spec = target().spec();
        boolean withinTolerance = verdict == Verdict.PASS && shown.lower() < limit.value();
        Interval value = spec.quantile().map(this::quantile).orElseGet(() -> inOwnUnit(shown));
        if (spec.isOnWait() && verdict != Verdict.PASS && isStillGrowing()) {
            WaitRange range = WaitRange.of(experiment.scenario(), target().streams());
            double longest = spec.quantile().map(range::largestQuantile).orElse(range.largestMean());
            value = new Interval(value.estimate(), value.lower(), Math.max(value.upper(), longest));
        }
        if (verdict == Verdict.FAIL || (verdict == Verdict.PASS && !withinTolerance)) {
            value = onOneSide(value, spec.atLeast() == (verdict == Verdict.PASS), verdict == Verdict.FAIL);
        }
        return TargetOutcome.of(
                target(), verdict, value, withinTolerance, experiment.scenario().timeUnit());
    }

    private boolean isStillGrowing() {
        return target().streams().stream()
                .anyMatch(type -> ServiceFigures.isStillGrowing(
                        experiment.scenario(),
                        runs.look().orElseThrow(),
                        type,
                        rates.interval() / target().streams().size()));
    }

    private Interval inOwnUnit(Interval shown) {
        double one = shown.lower() / target.factor() + 0.0;
        double other = shown.upper() / target.factor() + 0.0;
        Interval value =
                new Interval(shown.estimate() / target.factor() + 0.0, Math.min(one, other), Math.max(one, other));
        return target().spec().isOnWait() ? value : ServiceFigures.within(value, 0, 1);
    }

    /** The verdict has shown on which side of the limit the figure lies, by a test at the limit itself. */
    private Interval onOneSide(Interval value, boolean above, boolean strictly) {
        double end = target().spec().limit();
        return above
                ? ServiceFigures.within(value, strictly ? Math.nextUp(end) : end, Double.POSITIVE_INFINITY)
                : ServiceFigures.within(value, 0, strictly ? Math.nextDown(end) : end);
    }

    /** Woodruff's interval: the waits at which the share that wait longer could be 1 − q. */
    private Interval quantile(double share) {
        StageRuns.Look look = runs.look().orElseThrow();
        List<Histogram> blocks = look.totals().service().waits(target.group());
        blocks = blocks.subList(0, (int) Math.min(blocks.size(), look.totals().runs()));
        Histogram all = new Histogram();
        blocks.forEach(all::add);
        double[] arrivals = ArrayMath.map(blocks, block -> (double) block.total());
        double widening = (drift().unresolved() + runs.lengths().startBias()) / Math.abs(target.factor());
        double alpha = rates.interval() * StoppingSchedule.share(look.totals().runs());
        double estimate = all.quantile(share);
        double lower = 0;
        double upper = WaitRange.of(experiment.scenario(), target().streams()).largestQuantile(share);
        double[] edges = all.edges();
        List<long[]> counts =
                blocks.stream().map(block -> block.over(edges)).toList();
        for (int at = 0; at < edges.length; at++) {
            int place = at;
            double edge = edges[at];
            Interval longer = look.interval(
                    PerArrival.of(ArrayMath.map(counts, ofBlock -> (double) ofBlock[place]), arrivals),
                    1,
                    widening,
                    alpha);
            if (edge <= estimate && longer.lower() > 1 - share) {
                lower = edge;
            } else if (edge >= estimate && longer.upper() <= 1 - share) {
                upper = Math.min(upper, edge);
            }
        }
        return new Interval(estimate, lower, Math.max(estimate, upper));
    }

    /** Doubled, since only the lower end of this interval is used. */
    private double passAlpha() {
        return 2 * lookRates().pass();
    }
}
