package org.stmatch.verification.internal.gate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.stmatch.internal.Figures;
import org.stmatch.simulation.internal.Run;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.RunSeries;
import org.stmatch.simulation.internal.RunTotals;
import org.stmatch.simulation.internal.waits.WaitWatch;
import org.stmatch.verification.internal.baseline.Gains;
import org.stmatch.verification.internal.baseline.Round;

/** Plays one policy's side of a comparison. Recording comes here too. Rounds must be asked for in order. */
final class RoundPlayer {
    private static final int GAIN_DIGITS = 8;
    private static final int TYPE_DIGITS = 6;

    /** Far from the numbers of the short runs and of the probe's segments. */
    private static final long LONG_RUN_NUMBER = Long.MIN_VALUE;

    private final PolicyExperiment experiment;
    private final long seed;
    private @Nullable Run longRun;
    private double longRunAge;
    private double beforeStretch;
    private List<Double> segments = List.of();
    private Map<String, Double> gainsInStretch = Map.of();
    private boolean drewNothing = true;
    private boolean policyDrew;

    RoundPlayer(PolicyExperiment experiment, long seed) {
        this.experiment = experiment;
        this.seed = seed;
    }

    /** Returns the gains in the round's stretch of the long run, which is played if it is new. */
    List<Double> segments(Round round) {
        if (round.longRun() > longRunAge) {
            if (longRun == null) {
                longRun = experiment.start(seed, LONG_RUN_NUMBER, Double.POSITIVE_INFINITY);
            }
            RunTotals totals = new RunTotals(experiment.simulator(), WaitWatch.NONE);
            segments = new ArrayList<>();
            longRunAge = Math.max(longRunAge, round.stretchStart());
            for (int left = Round.SEGMENTS - 1; left >= 0; left--) {
                double end = round.longRun() - left * round.segment();
                longRun.measure(longRunAge, end, Round.RAMP_SHARE * round.segment(), WaitWatch.NONE, totals);
                longRunAge = end;
                if (segments.isEmpty()) {
                    beforeStretch = round.index() == 0 ? longRun.rewardInWarmUp() : 0;
                }
                segments.add(Figures.rounded(longRun.reward() / round.segment(), GAIN_DIGITS));
            }
            gainsInStretch = byType(totals, 1, round.longRun() - round.stretchStart());
        }
        return segments;
    }

    /**
     * After the stretch, plays only the warm-ups of the short runs. Returns all the reward that was not measured, or 0
     * if those warm-ups earned nothing.
     */
    double warmUpReward(Round round) {
        RunLengths whole = round.lengths(experiment.scenario().matching());
        double[] sum = {beforeStretch};
        series(round, new RunLengths(whole.warmUp(), 0, whole.phaseRange(), 0))
                .extendTo(round.runs(), Run::rewardInWarmUp, reward -> sum[0] += reward);
        return sum[0] == beforeStretch ? 0 : Figures.rounded(sum[0], GAIN_DIGITS);
    }

    /** Plays the whole round. */
    Gains gains(Round round) {
        record Rewards(double inWarmUp, double inWindow) {}

        List<Double> stretch = segments(round);
        RunSeries series = series(round, round.lengths(experiment.scenario().matching()));
        Function<Run, Rewards> read = run -> new Rewards(run.rewardInWarmUp(), run.reward());
        double[] inBlock = new double[round.blocks()];
        double[] inWarmUps = {beforeStretch};
        AtomicLong counted = new AtomicLong();
        Consumer<Rewards> count = rewards -> {
            inBlock[(int) (counted.getAndIncrement() / round.runsPerBlock())] += rewards.inWindow();
            inWarmUps[0] += rewards.inWarmUp();
        };
        Set<Rewards> first = new HashSet<>();
        series.extendTo(Round.LEAST_BLOCKS, read, count.andThen(first::add));
        drewNothing &= series.drawsNothing() && first.size() == 1;
        while (drewNothing && counted.get() < round.runs()) {
            // The other runs would be the same again.
            first.forEach(count);
        }
        series.extendTo(drewNothing ? 0 : round.runs(), read, count);
        policyDrew |= series.policyDrew();
        return new Gains(
                Arrays.stream(inBlock)
                        .mapToObj(sum -> Figures.rounded(sum / round.runsPerBlock() / round.window(), GAIN_DIGITS))
                        .toList(),
                Figures.rounded(inWarmUps[0], GAIN_DIGITS),
                stretch,
                round.hasLongRun() ? gainsInStretch : byType(series.totals(), series.runs(), round.window()));
    }

    /** Returns whether all short runs so far had to be alike, as on a log that gives every patience. */
    boolean drewNothing() {
        return drewNothing;
    }

    boolean policyDrew() {
        return policyDrew;
    }

    private RunSeries series(Round round, RunLengths lengths) {
        return experiment.series(lengths, seed).numberedFrom(round.firstRunNumber());
    }

    private Map<String, Double> byType(RunTotals totals, long runs, double window) {
        double[] rewards = totals.onlineRewards();
        Map<String, Double> gains = new LinkedHashMap<>();
        for (int type = 0; type < rewards.length; type++) {
            gains.put(
                    experiment.job().market().onlineTypes().get(type).name(),
                    Figures.rounded(rewards[type] / (double) runs / window, TYPE_DIGITS));
        }
        return gains;
    }
}
