package org.stmatch.verification.internal.gate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.stmatch.Interval;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.RunSeries;
import org.stmatch.simulation.internal.RunTotals;
import org.stmatch.verification.internal.stats.ConfidenceMargin;
import org.stmatch.verification.internal.stats.ControlVariates;
import org.stmatch.verification.internal.stats.GainSample;

/** A growing set of runs of one layout, and the ratio to the bound that they support. */
public final class RatioSeries {
    private static final int REPLAYED_RUNS = 2;

    private final RunLengths lengths;
    private final RunSeries series;
    private final ControlVariates controls;
    private final ConfidenceMargin margin;
    private final GainSample sample;
    private final List<Long> firstTraces = new ArrayList<>();

    public RatioSeries(PolicyExperiment experiment, RunLengths lengths) {
        this.lengths = lengths;
        series = experiment.series(lengths);
        controls = new ControlVariates(experiment.bounded(), lengths, experiment.rareControls());
        margin = new ConfidenceMargin(experiment.bounded(), lengths);
        sample = new GainSample(controls.count());
    }

    public void extendTo(long runs) {
        series.extendTo(runs, controls::read, reading -> {
            sample.add(reading);
            if (firstTraces.size() < REPLAYED_RUNS) {
                firstTraces.add(reading.trace());
            }
        });
    }

    /** Returns the interval for the ratio. An unseen kind of run can earn anything from nothing to the bound. */
    Interval interval(double alpha) {
        GainSample.Estimate estimate = sample.controlled();
        return interval(estimate, estimate.mean(), 1 - estimate.mean(), alpha);
    }

    /** Returns the narrower interval that suits our own policies, which draw nothing to keep in {@code start}. */
    public Interval intervalWithoutLottery(double alpha) {
        return interval(sample.controlled(), 0, 0, alpha);
    }

    private Interval interval(GainSample.Estimate estimate, double reachDown, double reachUp, double alpha) {
        double mean = estimate.mean();
        return new Interval(
                mean,
                Math.max(0, mean - margin.of(estimate.error(), reachDown, alpha) - RunLengths.START_BIAS),
                mean + margin.of(estimate.error(), reachUp, alpha) + RunLengths.START_BIAS);
    }

    /** Returns about how many runs would bring both ends of the interval within a goal. */
    public double runsFor(double goal, double alpha) {
        return runsFor(sample.controlled(), goal, alpha);
    }

    public double runsFor(GainSample.Estimate estimate, double goal, double alpha) {
        return margin.runsFor(
                goal - RunLengths.START_BIAS, estimate.error(), Math.max(estimate.mean(), 1 - estimate.mean()), alpha);
    }

    /** Plays the first runs again, and returns whether the policy took the same decisions. */
    boolean replaysAlike() {
        return IntStream.range(0, firstTraces.size()).allMatch(run -> series.replay(run) == firstTraces.get(run));
    }

    public GainSample sample() {
        return sample;
    }

    ConfidenceMargin margin() {
        return margin;
    }

    RunLengths lengths() {
        return lengths;
    }

    long runs() {
        return series.runs();
    }

    RunTotals totals() {
        return series.totals();
    }
}
