package org.stmatch.verification.internal.gate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.Figures;
import org.stmatch.simulation.internal.OutOfTimeException;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.verification.internal.baseline.BaselineEntry;
import org.stmatch.verification.internal.baseline.Gains;
import org.stmatch.verification.internal.baseline.MarketFingerprint;
import org.stmatch.verification.internal.baseline.RecordedRound;
import org.stmatch.verification.internal.baseline.Round;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.model.RecordingFailedException;
import org.stmatch.verification.internal.stats.ConfidenceMargin;
import org.stmatch.verification.internal.stats.SamplingError;

/** Records the rounds on which later versions of a policy are judged. */
final class BaselineRecorder {
    /** A check with the same budget must be able to replay the rounds, and judge the ratio too. */
    private static final double BUDGET_SHARE = 0.5;

    /** The same for the timeout. */
    private static final double TIMEOUT_SHARE = 0.9;

    /** Deciding on the ratio takes about this many more runs than recording has played for it. */
    private static final int RUNS_FOR_THE_RATIO = 16;

    /** With a policy this fast, every check replays all the rounds that add to the scope, in a second or a few. */
    private static final double FAST_SECONDS_PER_ARRIVAL = 6e-7;

    /** A real change is taken to leave up to this share of a run's variance in the paired differences. */
    private static final double CHANGE_VARIANCE = 0.5;

    private final PolicyExperiment experiment;
    private final GateSettings settings;
    private final RunLengths settled;
    private final RoundDesign design;
    private final RoundPlayer player;
    private final double budget;
    private final List<RecordedRound> recorded = new ArrayList<>();
    private double secondsPerArrival;
    private int leastRounds = 1;

    /** Prepares to record a policy that has settled in runs of some lengths. */
    BaselineRecorder(PolicyExperiment experiment, RunLengths settled, double secondsPerArrival) {
        this.experiment = experiment;
        this.settled = settled;
        this.secondsPerArrival = secondsPerArrival;
        settings = experiment.settings();
        design = new RoundDesign(experiment);
        player = new RoundPlayer(experiment, settings.seed());
        budget = BUDGET_SHARE * experiment.budget().left();
    }

    /** Returns the entry, or throws {@link RecordingFailedException}. */
    BaselineEntry record(String policy, ErrorRates rates) {
        try {
            settings.baselineArrivals().ifPresentOrElse(this::recordAsAsked, () -> recordByDefault(rates));
        } catch (OutOfTimeException e) {
            if (recorded.size() < leastRounds) {
                throw new RecordingFailedException(
                        experiment.job(), GateMessages.timeRanOut(2 * Math.max(clock().seconds(), secondsAsked())));
            }
        }
        // No verdict rests on the service in these rounds, which would be most of the file.
        recorded.subList(0, leastRounds - 1).replaceAll(early -> new RecordedRound(early.round(), early.gains()));
        return new BaselineEntry(
                policy,
                experiment.job().market().name(),
                MarketFingerprint.of(experiment.scenario()),
                settings.seed(),
                leastRounds,
                recorded);
    }

    /** Scales the usual rounds to the arrivals. Every check replays them all, since nothing may rest on the clock. */
    private void recordAsAsked(long arrivals) {
        double usual = design.usualArrivals(settled);
        List<Round> rounds = roundsWithin(usual, Math.sqrt(Round.GROWTH) * arrivals);
        rounds = roundsWithin(usual * arrivals / design.arrivals(rounds), 1.2 * arrivals);
        requireBudget(Math.max((double) arrivals, design.arrivals(rounds)));
        if (Math.abs(design.arrivals(rounds) - arrivals) > 0.2 * arrivals) {
            experiment.warn("baselineArrivals does not suit this fixture, so about "
                    + Figures.count(Figures.roundedUp(design.arrivals(rounds))) + " arrivals were recorded");
        }
        leastRounds = rounds.size();
        rounds.forEach(this::play);
    }

    /** Returns a first round of some arrivals, and as many more as keep the total within a limit. */
    private List<Round> roundsWithin(double first, double limit) {
        return Stream.iterate(
                        List.of(design.first(settled, first)),
                        rounds -> rounds.size() == 1 || (!rounds.isEmpty() && design.arrivals(rounds) <= limit),
                        this::withNext)
                .reduce((shorter, longer) -> longer)
                .orElseThrow();
    }

    /** Returns the rounds with one more; or none, if there can be no more. */
    private List<Round> withNext(List<Round> rounds) {
        return design.after(rounds.get(rounds.size() - 1), settled.warmUp(), startsDiffer())
                .map(next -> Stream.concat(rounds.stream(), Stream.of(next)).toList())
                .orElse(List.of());
    }

    private void recordByDefault(ErrorRates rates) {
        double seconds = secondsForRounds();
        double usual = design.usualArrivals(settled);
        double inTime = usual * seconds / secondsOf(List.of(design.first(settled, usual)));
        Round first = design.first(settled, Math.min(usual, Math.min(inTime, budget / 1.01)));
        requireBudget(design.arrivals(List.of(first)));
        if (inTime < usual
                && design.arrivals(List.of(first)) < design.arrivals(List.of(design.first(settled, usual)))) {
            experiment.warn("the timeout allowed only about "
                    + Figures.count(Figures.roundedUp(design.arrivals(List.of(first))))
                    + " arrivals, which may be too few to judge a small change; for more, raise timeout both here and"
                    + " where you verify");
        }
        play(first);
        for (List<Round> rounds = withNext(List.of(first));
                !rounds.isEmpty() && design.arrivals(rounds) <= budget;
                rounds = withNext(rounds)) {
            boolean addsScope = !design.isAmple(rounds.subList(0, recorded.size()));
            if (secondsOf(rounds) > Math.min(seconds, secondsWorthSpending(addsScope, rates))) {
                return;
            }
            play(rounds.get(recorded.size()));
            if (addsScope && isFast()) {
                leastRounds = recorded.size();
            }
        }
    }

    /** Returns whether the latest short runs vary far more than the segments of the long run. */
    private boolean startsDiffer() {
        return recorded.stream()
                .reduce((earlier, later) -> later)
                .filter(last -> last.round().hasLongRun()
                        && variance(last.gains().blocks()) * last.round().timePerBlock()
                                > ChangeRule.MORE_VARIANCE
                                        * variance(last.gains().segments())
                                        * last.round().segment())
                .isPresent();
    }

    private static double variance(List<Double> gains) {
        return StatUtils.variance(ArrayMath.map(gains, gain -> gain));
    }

    /** Returns the time that the rounds may take with one more, which depends on how much that one is needed. */
    private double secondsWorthSpending(boolean addsScope, ErrorRates rates) {
        RecordedRound last = recorded.get(recorded.size() - 1);
        double[] gains = ArrayMath.map(
                last.gains().blocks(), gain -> gain / experiment.bounded().bound());
        ConfidenceMargin margins =
                new ConfidenceMargin(experiment.bounded(), last.round().timePerBlock());
        DoubleUnaryOperator marginAt = variance ->
                margins.of(new SamplingError(variance / gains.length, gains.length - 1, gains.length), 0, rates.pass());
        double slack = (settings.maxRegression() + settings.tolerance()) * StatUtils.mean(gains);
        if (slack > 0 && marginAt.applyAsDouble(0) > slack / 2) {
            // Room for rare, rich arrivals would keep every change from passing.
            return Double.POSITIVE_INFINITY;
        }
        // Pairing does nothing for what a rewrite draws anew in start.
        double left = startsDiffer() ? 2 : CHANGE_VARIANCE;
        if (slack > 0 && marginAt.applyAsDouble(left * StatUtils.variance(gains)) > slack / 2) {
            // A rewrite that only uses its random numbers differently should pass wherever that can be had.
            return player.policyDrew() && isFast() ? Double.POSITIVE_INFINITY : CheckClock.CHEAP_SECONDS;
        }
        return addsScope ? CheckClock.BRIEF_SECONDS : -1;
    }

    /** Returns the time that both this recording and a check with the same timeout have left for the rounds. */
    private double secondsForRounds() {
        double timeout = settings.timeout().map(limit -> limit.toMillis() / 1e3).orElse((double)
                GateSettings.DEFAULT_TIMEOUT_SECONDS);
        double forTheRatio =
                RUNS_FOR_THE_RATIO * experiment.arrivalsIn(settled.duration()) * secondsPerArrival / settings.threads();
        return TIMEOUT_SHARE * timeout - clock().seconds() - forTheRatio;
    }

    private double secondsOf(List<Round> rounds) {
        return ArrayMath.sum(
                rounds, round -> design.work(round, secondsPerArrival).seconds());
    }

    private double secondsAsked() {
        return settings.baselineArrivals().orElse(0L) * secondsPerArrival;
    }

    private void requireBudget(double arrivals) {
        if (arrivals > budget) {
            boolean canLower =
                    settings.baselineArrivals().filter(asked -> asked > budget).isPresent();
            throw new RecordingFailedException(
                    experiment.job(),
                    "the budget is too small to record a baseline, which may take half of it; "
                            + (canLower ? "lower baselineArrivals, or else " : "")
                            + experiment
                                    .budget()
                                    .advice(1.1 * Math.max(arrivals, design.usualArrivals(settled)) / BUDGET_SHARE));
        }
    }

    private void play(Round round) {
        experiment.budget().status("recording");
        player.startAsOld(round);
        Gains gains = player.gains(round).toStore();
        recorded.add(
                new RecordedRound(round, gains, Optional.of(player.service().service())));
        secondsPerArrival = experiment.meter().secondsPerArrival();
    }

    private boolean isFast() {
        return secondsPerArrival <= FAST_SECONDS_PER_ARRIVAL;
    }

    private CheckClock clock() {
        return experiment.budget().clock();
    }
}
