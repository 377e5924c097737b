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
import org.stmatch.verification.internal.stats.StoppingSchedule;

/** A growing set of runs of one design, and the ratio to the bound that they support. */
public final class RatioSeries {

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
        margin = new ConfidenceMargin(experiment.bounded(), lengths);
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

    /** Returns a narrower interval, for a policy that is known to draw nothing in {@code start} that it keeps. */
    public Interval studentInterval(double alpha) {
        return interval(sample.controlled().estimate(), 0, 0, alpha);
    }

    private Interval interval(Estimate estimate, double reachDown, double reachUp, double alpha) {
        double mean = estimate.mean();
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
        return Math.max(runsForEnd(estimate, goal, true, alpha), runsForEnd(estimate, goal, false, alpha));
    }

    double runsForEnd(Estimate estimate, double goal, boolean upper, double alpha) {
        return margin.runsFor(
                goal - lengths.startBias(), estimate.error(), upper ? 1 - estimate.mean() : estimate.mean(), alpha);
    }

    /** Plays the first runs again, and returns whether the policy took the same decisions. */
    boolean isDeterministic(int runs) {
        return series.rerun(runs).equals(firstTraces.subList(0, runs));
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
