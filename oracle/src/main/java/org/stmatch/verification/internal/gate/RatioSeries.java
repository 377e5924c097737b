package org.stmatch.verification.internal.gate;

import java.util.ArrayList;
import java.util.List;
import org.stmatch.Interval;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.RunSeries;
import org.stmatch.verification.internal.stats.BettingBound;
import org.stmatch.verification.internal.stats.ConfidenceMargin;
import org.stmatch.verification.internal.stats.ControlVariates;
import org.stmatch.verification.internal.stats.Estimate;
import org.stmatch.verification.internal.stats.FigureEstimate;
import org.stmatch.verification.internal.stats.GainSample;
import org.stmatch.verification.internal.stats.StoppingSchedule;

/** A growing set of runs of one design, and the ratio to the bound that they support. */
public final class RatioSeries {

    private static final int RUNS_WITHOUT_ROOM = 64;

    private final RunLengths lengths;
    private final RunSeries series;
    private final ControlVariates controls;
    private final ConfidenceMargin margin;
    private final GainSample sample;
    private final BettingBound bet = new BettingBound();
    private final List<Long> firstTraces = new ArrayList<>();

    public RatioSeries(PolicyExperiment experiment, RunLengths lengths) {
        this.lengths = lengths;
        series = experiment.series(lengths);
        controls = new ControlVariates(
                experiment.bounded(), lengths, experiment.simulator().rareControls());
        margin = new ConfidenceMargin(experiment.bounded(), lengths.window());
        sample = new GainSample(controls.count());
    }

    public void extendTo(long runs) {
        series.extendTo(runs, controls::read, this::add);
    }

    /** Takes the next run of {@link #series}, for a caller that reads more from each run. */
    void add(ControlVariates.Observation observation) {
        sample.add(observation);
        bet.add(observation.gain());
        if (firstTraces.size() < StoppingSchedule.LEAST_RUNS) {
            firstTraces.add(observation.trace());
        }
    }

    /** Returns the ratio, with room for rare runs that earn anything from nothing to the bound. */
    FigureEstimate figure() {
        return figure(sample.controlled().estimate());
    }

    private FigureEstimate figure(Estimate estimate) {
        return new FigureEstimate(
                estimate, margin, estimate.mean(), 1 - estimate.mean(), lengths.startBias(), isExact());
    }

    /**
     * Returns a figure of these runs as it is to be reported. A policy that draws nothing has no unlucky starts, and on
     * a log all its runs meet the same arrivals, so there it gets no room for them. Verdicts keep that room.
     */
    FigureEstimate toReport(FigureEstimate figure) {
        return series.onlyPatienceVaries() ? figure.withoutUnseenStarts() : figure;
    }

    /** Returns whether a few more runs should vouch for an interval without that room. */
    boolean hasFewRuns() {
        return series.onlyPatienceVaries() && !isExact() && runs() < RUNS_WITHOUT_ROOM;
    }

    /** Returns a narrower interval, for a policy that is known to draw nothing in {@code start} that it keeps. */
    public Interval studentInterval(double alpha) {
        Interval ratio = figure().withoutUnseenStarts().interval(alpha);
        return new Interval(ratio.estimate(), Math.max(0, ratio.lower()), ratio.upper());
    }

    /** Returns a lower end for the ratio that may be looked at after every run. */
    double lowerEndByBetting(double alpha) {
        return Math.max(0, bet.lowerEnd(alpha) - lengths.startBias());
    }

    double runsToBetOn(double ratio, double alpha) {
        return bet.countToReach(ratio + lengths.startBias(), alpha);
    }

    /** Returns about how many runs would bring both ends of the interval within a goal. */
    public double runsFor(Estimate estimate, double goal, double alpha) {
        return series.onlyPatienceVaries()
                ? Math.max(RUNS_WITHOUT_ROOM, margin.runsFor(goal, estimate.error(), 0, alpha))
                : Math.max(
                        figure(estimate).runsForEnd(goal, true, alpha),
                        figure(estimate).runsForEnd(goal, false, alpha));
    }

    /** Plays the first runs again, and returns whether the policy took the same decisions. */
    boolean isDeterministic(int runs) {
        return series.rerun(runs).equals(firstTraces.subList(0, runs));
    }

    /** Returns whether every run must give the same gain. One that does not has a generator of its own. */
    boolean isExact() {
        return series.drawsNothing() && firstTraces.stream().distinct().count() == 1;
    }

    public GainSample sample() {
        return sample;
    }

    ControlVariates controls() {
        return controls;
    }

    long runs() {
        return series.runs();
    }

    RunSeries series() {
        return series;
    }
}
