package org.stmatch.verification.internal.gate;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.stmatch.internal.Figures;
import org.stmatch.verification.internal.gate.StageRuns.Reading;
import org.stmatch.verification.internal.model.TargetOutcome;
import org.stmatch.verification.internal.stats.Drift;
import org.stmatch.verification.internal.stats.FigureEstimate;
import org.stmatch.verification.internal.stats.PerArrival;
import org.stmatch.verification.internal.targets.TargetSpec;
import org.stmatch.verification.internal.targets.TypeTarget;

/** The test of one target. */
final class TargetGate extends LimitGate {
    /** The mean of a measure gets room for unseen starts in which it is off by this many times its limit. */
    private static final double LIMITS_OF_ROOM = 4;

    /** A measure that has no value in so many arrivals is taken to be misnamed. */
    private static final double ARRIVALS_TO_FIND_A_MEASURE = 50_000;

    private static final int NAMES_SHOWN = 12;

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
        TargetSpec spec = target().spec();
        if (spec.isOnMeasure()) {
            requireValues(spec.figure());
        }
        if (spec.isOnMeasure() && spec.quantile().isEmpty()) {
            MeasureSample values = Objects.requireNonNullElseGet(
                    runs.measures().get(spec.figure()),
                    () -> new MeasureSample(runs.ratio().runs()));
            return values.mean(
                    target.factor(),
                    LIMITS_OF_ROOM * Math.abs(spec.limit()),
                    runs.lengths().startBias(),
                    runs.ratio().isExact());
        }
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

    /**
     * A wait that grows without end would never settle, so a change away from the limit is no cause for longer runs.
     */
    @Override
    boolean changesWithAge() {
        boolean failing = figure().mean() < limit.toPass();
        return drift().exceeds(Drift.LARGE) && failing == drift().late() > drift().early();
    }

    @Override
    String describeChange() {
        TargetSpec spec = target().spec();
        return "the " + (spec.isOnMeasure() ? "measure " : spec.isOnWait() ? "wait of " : "share served of ")
                + target().label()
                + " has not settled: it gets " + (drift().late() > drift().early() ? "better" : "worse")
                + " as a run goes on";
    }

    TypeTarget target() {
        return target.target();
    }

    /** Returns the latest result in the figure's own unit, if there is one. */
    Optional<TargetOutcome> outcome() {
        GateResult result = result();
        TargetValue value = new TargetValue(experiment, runs, target, rates, drift());
        return result.figure().map(shown -> value.outcome(shown, result.verdict()));
    }

    private void requireValues(String measure) {
        double arrivals = experiment.arrivalsIn(
                (double) runs.ratio().runs() * runs.lengths().window());
        if (!runs.measures().containsKey(measure)
                && (runs.ratio().isExact() || arrivals >= ARRIVALS_TO_FIND_A_MEASURE)) {
            List<String> recorded = List.copyOf(runs.measures().keySet());
            throw new UnknownMeasureException(
                    target().spec().title() + " matches nothing: the policy recorded no such measure"
                            + (recorded.isEmpty()
                                    ? ", nor any other"
                                    : ", only " + Figures.some(recorded, NAMES_SHOWN, name -> "\"" + name + "\""))
                            + "\nrecord it, or correct the figure to served, wait or a measure that is recorded");
        }
    }

    /** Doubled, since only the lower end of this interval is used. */
    private double passAlpha() {
        return 2 * lookRates().pass();
    }

    /** A target is on a measure that the policy does not record. That is a mistake in the set-up. */
    static final class UnknownMeasureException extends RuntimeException {
        private static final long serialVersionUID = 1;

        UnknownMeasureException(String message) {
            super(message);
        }
    }
}
