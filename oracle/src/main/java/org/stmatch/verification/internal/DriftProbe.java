package org.stmatch.verification.internal;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.stmatch.simulation.internal.Parallel;
import org.stmatch.simulation.internal.Run;
import org.stmatch.simulation.internal.RunLayout;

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
    static OptionalDouble lateRatio(Trial trial, RatioSeries shortRuns, int stage) {
        RunLayout layout = shortRuns.layout();
        long affordable = trial.budget().affordable(LONG_RUNS * trial.arrivalsIn(layout.window()), 1) - 1;
        int windows = (int) Math.min(Math.min(MOST_WINDOWS, affordable), shortRuns.runs() / SHORT_RUNS_PER_WINDOW);
        if (windows < LEAST_WINDOWS) {
            return OptionalDouble.empty();
        }
        List<LongRun> longRuns = Parallel.map(
                LONG_RUNS,
                trial.settings().threads(),
                (worker, index) -> play(trial, layout, (long) LONG_RUNS * stage + index, windows));
        longRuns.forEach(run -> trial.budget().spend(run.arrivals()));
        double late = meanOf(longRuns, LongRun::late);

        GainSample.Estimate early = shortRuns.sample().plain();
        double betweenRuns = early.spread().variance() * early.spread().runs();
        double fromStartDraws = Math.max(0, betweenRuns - meanOf(longRuns, LongRun::lateVariance));
        double lateWindows = LONG_RUNS * windows / 2.0;
        Spread spread = new Spread(
                early.spread().variance() + fromStartDraws / LONG_RUNS + betweenRuns / lateWindows,
                lateWindows,
                lateWindows);
        double shift = late - early.mean();
        boolean beyondChance = Math.abs(shift)
                > shortRuns.margins().of(spread, 0, ALARM_RATE)
                        + trial.settings().tolerance();
        // A run with a rare draw in start differs from the others from its first window on; a drifting one does not.
        boolean withinRuns = (late - meanOf(longRuns, LongRun::first)) / shift > 0.5;
        return beyondChance && withinRuns ? OptionalDouble.of(late) : OptionalDouble.empty();
    }

    private record LongRun(double first, double late, double lateVariance, long arrivals) {}

    private static LongRun play(Trial trial, RunLayout layout, long number, int windows) {
        Run run = trial.start(number, layout.warmUp() + windows * layout.window());
        run.advanceTo(layout.warmUp());
        double[] ratios = new double[windows];
        for (int index = 0; index < windows; index++) {
            run.restartCounts(null);
            run.advanceTo(layout.warmUp() + (index + 1) * layout.window());
            ratios[index] = run.reward() / layout.window() / trial.target().bound();
        }
        double[] late = Arrays.copyOfRange(ratios, windows / 2, windows);
        return new LongRun(ratios[0], StatUtils.mean(late), StatUtils.variance(late), run.arrivalsPlayed());
    }

    private static double meanOf(List<LongRun> runs, ToDoubleFunction<LongRun> figure) {
        return StatUtils.mean(runs.stream().mapToDouble(figure).toArray());
    }
}
