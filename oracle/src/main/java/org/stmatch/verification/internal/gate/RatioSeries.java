package org.stmatch.verification.internal.gate;

import java.util.ArrayList;
import java.util.List;
import org.stmatch.Interval;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.RunSeries;
import org.stmatch.simulation.internal.RunTotals;
import org.stmatch.verification.internal.stats.BettingBound;
import org.stmatch.verification.internal.stats.ConfidenceMargin;
import org.stmatch.verification.internal.stats.ControlVariates;
import org.stmatch.verification.internal.stats.Estimate;
import org.stmatch.verification.internal.stats.GainSample;
import org.stmatch.verification.internal.stats.SamplingError;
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
        series.extendTo(runs, controls::read, observation -> {
            sample.add(observation);
            bet.add(observation.gain());
            if (firstTraces.size() < StoppingSchedule.LEAST_RUNS) {
                firstTraces.add(observation.trace());
            }
        });
    }

    /** Returns the ratio's interval, with room for rare runs that earn anything from nothing to the bound. */
    Interval interval(double alpha) {
        Estimate estimate = sample.controlled().estimate();
        return interval(estimate, estimate.mean(), 1 - estimate.mean(), alpha);
    }

    /**
     * Returns the interval to report. A policy that draws nothing has no unlucky starts, and on a log all its runs meet
     * the same arrivals, so there it gets no room for them. Verdicts keep that room.
     */
    Interval toReport(double alpha) {
        return series.onlyPatienceVaries() ? studentInterval(alpha) : interval(alpha);
    }

    /** Returns whether a few more runs should vouch for an interval without that room. */
    boolean hasFewRuns() {
        return series.onlyPatienceVaries() && !isExact() && runs() < RUNS_WITHOUT_ROOM;
    }

    /** Returns a narrower interval, for a policy that is known to draw nothing in {@code start} that it keeps. */
    public Interval studentInterval(double alpha) {
        return interval(sample.controlled().estimate(), 0, 0, alpha);
    }

    /** Returns the margin of a mean of segments or runs, with room for rare, rich arrivals alone. */
    double margin(SamplingError error, double alpha) {
        return margin.of(error, 0, alpha);
    }

    private Interval interval(Estimate estimate, double reachDown, double reachUp, double alpha) {
        double mean = estimate.mean();
        if (isExact()) {
            return new Interval(mean, mean, mean);
        }
        return new Interval(
                mean,
                Math.max(0, mean - margin.of(estimate.error(), reachDown, alpha) - lengths.startBias()),
                mean + margin.of(estimate.error(), reachUp, alpha) + lengths.startBias());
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
                : Math.max(runsForEnd(estimate, goal, true, alpha), runsForEnd(estimate, goal, false, alpha));
    }

    double runsForEnd(Estimate estimate, double goal, boolean upper, double alpha) {
        return margin.runsFor(
                goal - lengths.startBias(), estimate.error(), upper ? 1 - estimate.mean() : estimate.mean(), alpha);
    }

    /** Plays the first runs again, and returns whether the policy took the same decisions. */
    boolean isDeterministic(int runs) {
        return series.rerun(runs).equals(firstTraces.subList(0, runs));
    }

    /** Returns whether every run must give the same gain. One that does not has a generator of its own. */
    private boolean isExact() {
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

    RunTotals totals() {
        return series.totals();
    }
}
