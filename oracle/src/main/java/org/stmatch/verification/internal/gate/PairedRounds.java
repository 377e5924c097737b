package org.stmatch.verification.internal.gate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.stmatch.internal.ArrayMath;
import org.stmatch.verification.internal.baseline.Gains;
import org.stmatch.verification.internal.baseline.LateLimits;
import org.stmatch.verification.internal.baseline.Round;
import org.stmatch.verification.internal.stats.PairedSample;

/** The rounds that both sides of a comparison have played, and the samples that they give. */
final class PairedRounds {
    private final PolicyExperiment experiment;
    private final OtherSide other;
    private final RoundPlayer own;
    private final List<Round> rounds = new ArrayList<>();
    private final List<Pair> pairs = new ArrayList<>();
    private Optional<PairedSample> longRun = Optional.empty();
    private Map<String, Double> gainChanges = Map.of();
    private Optional<PairedService> service = Optional.empty();
    private boolean identical = true;
    private boolean timerHasStopped;

    /** A round whose short runs were played in full. */
    private record Pair(Round round, List<Double> own, List<Double> other) {}

    PairedRounds(PolicyExperiment experiment, OtherSide other) {
        this.experiment = experiment;
        this.other = other;
        own = new RoundPlayer(experiment, other.seed());
    }

    /**
     * Plays a round.
     *
     * @param suffices whether a stretch is evidence enough to play only the warm-ups of the short runs, if nothing at
     *     all has differed by then
     */
    void play(Round round, Predicate<PairedSample> suffices) {
        Optional<LateLimits> lateAfter = other.start(round);
        own.startAsNew(lateAfter);
        Optional<PairedSample> stretch = Optional.of(round)
                .filter(Round::hasLongRun)
                .map(unused -> new PairedSample(
                        experiment.bounded(),
                        ArrayMath.map(own.segments(round), gain -> gain),
                        ArrayMath.map(other.segments(round), gain -> gain),
                        round.segment(),
                        PairedSample.Kind.SEGMENTS));
        boolean alike = identical && stretch.map(PairedSample::identical).orElse(true);
        Map<String, Double> changes = new LinkedHashMap<>();
        if (alike
                && stretch.filter(suffices).isPresent()
                && (lateAfter.isEmpty() || pairService(round).isIdentical())
                && startsAlike(round)) {
            experiment.job().market().onlineTypes().forEach(type -> changes.put(type.name(), 0.0));
        } else {
            Gains mine = own.gains(round);
            Gains theirs = other.gains(round);
            theirs.byType()
                    .forEach((type, gain) -> changes.put(type, mine.byType().getOrDefault(type, gain) - gain));
            alike &= mine.blocks().equals(theirs.blocks())
                    && (!round.hasLongRun() || mine.warmUpReward() == theirs.warmUpReward());
            pairs.add(new Pair(round, mine.blocks(), theirs.blocks()));
        }
        // Nothing is kept until here, so a round that the clock ends leaves no trace in the result.
        longRun = stretch;
        service = lateAfter.map(unused -> pairService(round));
        timerHasStopped = own.timerHasStopped();
        identical = alike;
        gainChanges = changes;
        rounds.add(round);
    }

    private PairedService pairService(Round round) {
        return PairedService.of(experiment.scenario(), round, own, other.service(round));
    }

    /** Warm-ups in which nothing is earned would be alike under any change. */
    private boolean startsAlike(Round round) {
        double reward = own.warmUpReward(round);
        return reward > 0 && reward == other.warmUpReward(round);
    }

    List<Round> rounds() {
        return rounds;
    }

    Round last() {
        return rounds.get(rounds.size() - 1);
    }

    /** Returns whether the two have earned the same on every path. */
    boolean identical() {
        return identical;
    }

    /** Returns the latest stretch of the long run. */
    Optional<PairedSample> longRun() {
        return longRun;
    }

    /** Returns the short runs that have had a warm-up; or, if none has, the longest. */
    PairedSample runs(double warmUp) {
        return pooled(withWarmUp(warmUp));
    }

    PairedSample latestRuns() {
        return pooled(pairs.subList(pairs.size() - 1, pairs.size()));
    }

    /** Returns whether the short runs vary more than their paths can explain, as when a policy draws in start. */
    boolean startsDiffer() {
        return !identical && gain(0).startsDiffer();
    }

    /** Returns the evidence on the gain, with the short runs that have had a warm-up. */
    PairedFigure gain(double warmUp) {
        return new PairedFigure(longRun, runs(warmUp), latestRuns(), last().window());
    }

    /** Returns the latest round's service, if the other side has any for it. */
    Optional<PairedService> service() {
        return service;
    }

    boolean timerHasStopped() {
        return timerHasStopped;
    }

    /** Returns the number of starts that a verdict rests on. */
    double starts(double warmUp) {
        return identical
                ? ArrayMath.sum(rounds, Round::runs)
                : ArrayMath.sum(withWarmUp(warmUp), pair -> pair.round.runs());
    }

    /** Returns the change in each online type's gain, where both sides know it. */
    Map<String, Double> gainChanges() {
        return gainChanges;
    }

    private List<Pair> withWarmUp(double warmUp) {
        double least = Math.min(warmUp, pairs.get(pairs.size() - 1).round.warmUp());
        return pairs.stream().filter(pair -> pair.round.warmUp() >= least).toList();
    }

    /** Joins the blocks of the same number, so that the results are independent and of one law. */
    private PairedSample pooled(List<Pair> chosen) {
        double time = ArrayMath.sum(chosen, pair -> pair.round.timePerBlock());
        Function<Function<Pair, List<Double>>, double[]> means = side -> ArrayMath.tabulate(
                chosen.get(0).own.size(),
                block -> ArrayMath.sum(
                        chosen, pair -> side.apply(pair).get(block) * (pair.round.timePerBlock() / time)));
        double[] theirs = means.apply(Pair::other);
        boolean exact = own.drewNothing() && ArrayMath.span(theirs) == 0;
        return new PairedSample(
                experiment.bounded(),
                means.apply(Pair::own),
                theirs,
                time,
                exact ? PairedSample.Kind.EXACT : PairedSample.Kind.RUNS);
    }
}
