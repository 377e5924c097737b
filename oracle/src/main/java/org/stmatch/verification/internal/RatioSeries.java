package org.stmatch.verification.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.stmatch.Interval;
import org.stmatch.simulation.internal.RunLayout;
import org.stmatch.simulation.internal.RunSeries;
import org.stmatch.simulation.internal.Tally;

/** A growing set of runs of one layout, and the ratio to the bound that they support. */
final class RatioSeries {
    private static final int REPLAYED_RUNS = 2;

    private final RunLayout layout;
    private final RunSeries series;
    private final Controls controls;
    private final Margins margins;
    private final GainSample sample;
    private final List<Long> firstTraces = new ArrayList<>();

    RatioSeries(Trial trial, RunLayout layout) {
        this.layout = layout;
        series = trial.series(layout);
        controls = new Controls(trial.target(), layout, trial.lookouts());
        margins = new Margins(trial.target(), layout);
        sample = new GainSample(controls.count());
    }

    void extendTo(long runs) {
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
    Interval intervalWithoutLottery(double alpha) {
        return interval(sample.controlled(), 0, 0, alpha);
    }

    private Interval interval(GainSample.Estimate estimate, double reachDown, double reachUp, double alpha) {
        double mean = estimate.mean();
        return new Interval(
                mean,
                Math.max(0, mean - margins.of(estimate.spread(), reachDown, alpha) - RunLayout.START_BIAS),
                mean + margins.of(estimate.spread(), reachUp, alpha) + RunLayout.START_BIAS);
    }

    /** Returns about how many runs would bring both ends of the interval within a goal. */
    double runsFor(double goal, double alpha) {
        return runsFor(sample.controlled(), goal, alpha);
    }

    double runsFor(GainSample.Estimate estimate, double goal, double alpha) {
        return margins.runsFor(
                goal - RunLayout.START_BIAS, estimate.spread(), Math.max(estimate.mean(), 1 - estimate.mean()), alpha);
    }

    /** Plays the first runs again, and returns whether the policy took the same decisions. */
    boolean replaysAlike() {
        return IntStream.range(0, firstTraces.size()).allMatch(run -> series.replay(run) == firstTraces.get(run));
    }

    GainSample sample() {
        return sample;
    }

    Margins margins() {
        return margins;
    }

    RunLayout layout() {
        return layout;
    }

    long runs() {
        return series.runs();
    }

    Tally tally() {
        return series.tally();
    }
}
