package org.stmatch.verification.internal.gate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.stmatch.internal.Figures;
import org.stmatch.simulation.internal.Run;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.RunNumbers;
import org.stmatch.simulation.internal.RunSeries;
import org.stmatch.simulation.internal.RunTotals;
import org.stmatch.verification.internal.baseline.Gains;
import org.stmatch.verification.internal.baseline.LateLimits;
import org.stmatch.verification.internal.baseline.Round;

/** Plays one policy's side of a comparison. Recording comes here too. Rounds must be started in order. */
final class RoundPlayer {
    private static final int GAIN_DIGITS = 8;
    private static final int TYPE_DIGITS = 6;

    /** On a log, this share of the first round's runs are played beforehand, to find which waits are late. */
    private static final int RUNS_PER_PILOT_RUN = 16;

    private final PolicyExperiment experiment;
    private final ServiceCounter service;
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
        service = new ServiceCounter(experiment.scenario());
    }

    /** Starts a round as the old policy, and returns what counts as late in it. */
    LateLimits startAsOld(Round round) {
        if (round.index() == 0) {
            service.start(Optional.of(service.nextLimits()));
            service.keep(round.hasLongRun() ? playUntilStretch(round) : playPilot(round), 0);
        }
        LateLimits limits = service.nextLimits();
        service.start(Optional.of(limits));
        return limits;
    }

    /** Starts a round as the new policy, with the old one's limits if its service is known. */
    void startAsNew(Optional<LateLimits> limits) {
        service.start(limits);
    }

    private RunTotals playUntilStretch(Round round) {
        RunTotals totals = new RunTotals(experiment.simulator(), service.watch());
        longRun().measure(0, round.stretchStart(), 0, service.watch(), totals);
        return totals;
    }

    private RunTotals playPilot(Round round) {
        RunSeries pilot = series(round, round.lengths(experiment.scenario()))
                .numberedFrom(RunNumbers.LOG_PILOTS)
                .watching(service.watch());
        pilot.gainsUpTo(Math.max(1, round.runs() / RUNS_PER_PILOT_RUN));
        return pilot.totals();
    }

    private Run longRun() {
        if (longRun == null) {
            longRun = experiment.start(seed, RunNumbers.LONG_RUN, Double.POSITIVE_INFINITY);
        }
        return longRun;
    }

    /** Returns the gains in the round's stretch of the long run, which is played if it is new. */
    List<Double> segments(Round round) {
        if (round.longRun() > longRunAge) {
            Run run = longRun();
            RunTotals totals = new RunTotals(experiment.simulator(), service.watch());
            segments = new ArrayList<>();
            longRunAge = Math.max(longRunAge, round.stretchStart());
            for (int left = Round.SEGMENTS - 1; left >= 0; left--) {
                double end = round.longRun() - left * round.segment();
                run.measure(longRunAge, end, Round.RAMP_SHARE * round.segment(), service.watch(), totals);
                longRunAge = end;
                if (segments.isEmpty()) {
                    beforeStretch = round.index() == 0 ? run.rewardInWarmUp() : 0;
                }
                service.add(segments.size(), service.read(run));
                segments.add(Figures.rounded(run.reward() / round.segment(), GAIN_DIGITS));
            }
            service.keep(totals, run.tick());
            gainsInStretch = byType(totals, 1, round.longRun() - round.stretchStart());
        }
        return segments;
    }

    /**
     * After the stretch, plays only the warm-ups of the short runs. Returns all the reward that was not measured, or 0
     * if those warm-ups earned nothing.
     */
    double warmUpReward(Round round) {
        RunLengths whole = round.lengths(experiment.scenario());
        double[] sum = {beforeStretch};
        series(round, new RunLengths(whole.warmUp(), 0, whole.phaseRange(), 0))
                .extendTo(round.runs(), Run::rewardInWarmUp, reward -> sum[0] += reward);
        return sum[0] == beforeStretch ? 0 : Figures.rounded(sum[0], GAIN_DIGITS);
    }

    /** Plays the whole round. */
    Gains gains(Round round) {
        record Rewards(double inWarmUp, double inWindow, double tick, long trace) {}
        record Reading(Rewards rewards, ServiceCounter.Counts counts) {}
        List<Double> stretch = segments(round);
        RunSeries series = series(round, round.lengths(experiment.scenario())).watching(service.watch());
        Function<Run, Reading> read = run -> new Reading(
                new Rewards(run.rewardInWarmUp(), run.reward(), run.tick(), run.trace()), service.read(run));
        double[] inBlock = new double[round.blocks()];
        double[] inWarmUps = {beforeStretch};
        AtomicLong counted = new AtomicLong();
        Consumer<Reading> count = reading -> {
            int block = (int) (counted.getAndIncrement() / round.runsPerBlock());
            inBlock[block] += reading.rewards().inWindow();
            inWarmUps[0] += reading.rewards().inWarmUp();
            service.add(round.segments() + block, reading.counts());
        };
        List<Reading> first = new ArrayList<>();
        series.extendTo(Round.LEAST_BLOCKS, read, count.andThen(first::add));
        drewNothing &= series.drawsNothing()
                && first.stream().map(Reading::rewards).distinct().count() == 1;
        while (drewNothing && counted.get() < round.runs()) {
            // The other runs would be the same again.
            count.accept(first.get(0));
        }
        series.extendTo(drewNothing ? 0 : round.runs(), read, count);
        if (!round.hasLongRun()) {
            service.keep(series.totals(), first.get(0).rewards().tick());
        }
        policyDrew |= series.policyDrew();
        return new Gains(
                Arrays.stream(inBlock)
                        .mapToObj(sum -> Figures.rounded(sum / round.runsPerBlock() / round.window(), GAIN_DIGITS))
                        .toList(),
                Figures.rounded(inWarmUps[0], GAIN_DIGITS),
                stretch,
                round.hasLongRun() ? gainsInStretch : byType(series.totals(), series.runs(), round.window()));
    }

    ServiceCounter service() {
        return service;
    }

    boolean timerHasStopped() {
        return longRun != null && longRun.timerHasStopped();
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
