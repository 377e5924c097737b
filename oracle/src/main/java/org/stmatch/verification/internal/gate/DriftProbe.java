package org.stmatch.verification.internal.gate;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.stmatch.simulation.internal.Parallel;
import org.stmatch.simulation.internal.Run;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.verification.internal.stats.GainSample;
import org.stmatch.verification.internal.stats.SamplingError;

/**
 * Asks whether a policy is still the same much later in a run. The market's time scales set the warm-up, but a
 * policy that learns, or wears out, has time scales of its own. A false alarm costs time, and never a verdict.
 */
final class DriftProbe {
    private static final int LONG_RUNS = 2;
    private static final int MOST_WINDOWS = 512;
    private static final int LEAST_WINDOWS = 32;
    private static final int SHORT_RUNS_PER_WINDOW = 8;
    private static final double ALARM_RATE = 1e-6;

    private DriftProbe() {}

    /** Returns the ratio late in long runs, if it differs from that of the short runs by more than chance explains. */
    static OptionalDouble lateRatio(PolicyExperiment experiment, RatioSeries shortRuns, int stage) {
        RunLengths lengths = shortRuns.lengths();
        long affordable = experiment.budget().affordable(LONG_RUNS * experiment.arrivalsIn(lengths.window()), 1) - 1;
        int windows = (int) Math.min(Math.min(MOST_WINDOWS, affordable), shortRuns.runs() / SHORT_RUNS_PER_WINDOW);
        if (windows < LEAST_WINDOWS) {
            return OptionalDouble.empty();
        }
        List<LongRun> longRuns = Parallel.map(
                LONG_RUNS,
                experiment.settings().threads(),
                (worker, index) -> play(experiment, lengths, (long) LONG_RUNS * stage + index, windows));
        longRuns.forEach(run -> experiment.budget().spend(run.arrivals()));
        double late = meanOf(longRuns, LongRun::late);

        GainSample.Estimate early = shortRuns.sample().plain();
        double betweenRuns = early.error().variance() * early.error().runs();
        double fromStartDraws = Math.max(0, betweenRuns - meanOf(longRuns, LongRun::lateVariance));
        double lateWindows = LONG_RUNS * windows / 2.0;
        SamplingError error = new SamplingError(
                early.error().variance() + fromStartDraws / LONG_RUNS + betweenRuns / lateWindows,
                lateWindows,
                lateWindows);
        double shift = late - early.mean();
        boolean beyondChance = Math.abs(shift)
                > shortRuns.margin().of(error, 0, ALARM_RATE)
                        + experiment.settings().tolerance();
        // A run with a rare draw in start differs from the others from its first window on; a drifting one does not.
        boolean withinRuns = (late - meanOf(longRuns, LongRun::first)) / shift > 0.5;
        return beyondChance && withinRuns ? OptionalDouble.of(late) : OptionalDouble.empty();
    }

    private record LongRun(double first, double late, double lateVariance, long arrivals) {}

    private static LongRun play(PolicyExperiment experiment, RunLengths lengths, long number, int windows) {
        Run run = experiment.start(number, lengths.warmUp() + windows * lengths.window());
        run.advanceTo(lengths.warmUp());
        double[] ratios = new double[windows];
        for (int index = 0; index < windows; index++) {
            run.restartCounts(null);
            run.advanceTo(lengths.warmUp() + (index + 1) * lengths.window());
            ratios[index] =
                    run.reward() / lengths.window() / experiment.bounded().bound();
        }
        double[] late = Arrays.copyOfRange(ratios, windows / 2, windows);
        return new LongRun(ratios[0], StatUtils.mean(late), StatUtils.variance(late), run.arrivalsPlayed());
    }

    private static double meanOf(List<LongRun> runs, ToDoubleFunction<LongRun> figure) {
        return StatUtils.mean(runs.stream().mapToDouble(figure).toArray());
    }
}
