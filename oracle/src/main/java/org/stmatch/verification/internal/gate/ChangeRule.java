package org.stmatch.verification.internal.gate;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.stmatch.Interval;
import org.stmatch.internal.ArrayMath;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.baseline.Round;
import org.stmatch.verification.internal.stats.PairedSample;

/**
 * The verdict on the short runs and the long run together. One of them fails if its change's upper end is under
 * −maxLoss, and passes if its lower end is above that limit less the tolerance.
 *
 * <pre>
 *   the short runs   the long run
 *   pass             passes                      PASS
 *   anything         fails                       FAIL
 *   fail             is open, and agrees         FAIL
 *   fail             is significantly better     open: the policy starts worse
 * </pre>
 *
 * The long run is a single run, so it gives way where a draw in {@code start} could have made it differ from the
 * others. See "Paired comparisons" in docs/methods.md; ChangeCalibrationTest holds the constants.
 *
 * @param last whether no more rounds can be played. Until then the tolerance is capped at maxLoss, so that a
 *     strict limit catches a loss of a few times its size
 */
record ChangeRule(double maxLoss, double tolerance, ErrorRates rates, boolean last) {
    /** The two agree if they lie within this many standard errors. */
    static final double AGREEMENT = 2.5;

    /** One draw in start can put a run this many of the runs' standard deviations from their mean. */
    private static final double FURTHEST_DRAW = 3;

    /** Of two variances from 32 values each, chance makes one this many times the other about once in 1,000. */
    static final double MORE_VARIANCE = 3;

    /** What a verdict rests on, or why there is none. */
    enum Ground {
        BOTH,
        LONG_RUN,
        SHORT_RUNS,
        STARTS_WORSE,
        STARTS_DIFFER;

        /** Returns whether short runs as old as the long one's stretch would settle the matter. */
        boolean needsLongerRuns() {
            return this == STARTS_WORSE || this == STARTS_DIFFER;
        }
    }

    /** A verdict, with the samples that its figure comes from. The first gives the estimate. */
    record Finding(Verdict verdict, Ground ground, List<PairedSample> samples) {}

    /**
     * Judges the rounds so far.
     *
     * @param warmedUp whether the short runs began to measure after the policy had settled
     * @param passedBefore whether an earlier round gave PASS, which stands where both verdicts hold
     */
    Finding judge(PairedFigure played, boolean warmedUp, boolean passedBefore) {
        PairedSample runs = played.runs();
        if (played.longRun().isEmpty()) {
            return byRunsAlone(runs, passedBefore);
        }
        PairedSample late = played.longRun().get();
        List<PairedSample> both = List.of(late, runs);
        Optional<PairedSample> failing = failingPart(late);
        if (passes(runs) && passes(late) && (passedBefore || (failing.isEmpty() && !fails(runs)))) {
            return new Finding(Verdict.PASS, Ground.BOTH, both);
        }
        double gap = late.difference().mean() - runs.difference().mean();
        boolean agree = late.agreesWith(runs, AGREEMENT);
        double noiseOfRuns = played.latestRuns().noise();
        boolean withinOneDraw = Math.abs(gap) <= FURTHEST_DRAW * Math.sqrt(noiseOfRuns / played.window());
        if (fails(runs) && failing.isPresent()) {
            return new Finding(
                    Verdict.FAIL, Ground.BOTH, withinOneDraw ? List.of(failing.get(), runs) : List.of(failing.get()));
        }
        if (withinOneDraw && warmedUp && played.startsDiffer()) {
            return byRunsAlone(runs, passedBefore);
        }
        if (failing.isPresent()) {
            // The less the two agree, and the cheaper it is to look further, the less spread it takes to raise a doubt.
            double spread = agree ? MORE_VARIANCE : last ? 1 : 0;
            boolean mayBeADraw = withinOneDraw && noiseOfRuns > spread * late.noise();
            return mayBeADraw
                    ? new Finding(Verdict.INCONCLUSIVE, Ground.STARTS_DIFFER, both)
                    : new Finding(Verdict.FAIL, Ground.LONG_RUN, List.of(failing.get()));
        }
        if (fails(runs) && agree && endsInLoss(late) && (!passes(late) || passes(runs))) {
            return new Finding(Verdict.FAIL, Ground.BOTH, List.of(runs));
        }
        return new Finding(Verdict.INCONCLUSIVE, gap > 0 && !agree ? Ground.STARTS_WORSE : Ground.BOTH, both);
    }

    /** Returns whether a rare, rich arrival could hide a loss that matters in a sample that shows none. */
    boolean isTooSmall(PairedSample sample) {
        return sample.unseen(passAlpha()) > slack() * (sample.base() > 0 ? sample.base() : 1);
    }

    /** Returns the interval that holds those of all the finding's samples. */
    Optional<Interval> change(Finding finding) {
        List<Interval> parts = finding.samples.stream()
                .flatMap(sample -> sample.change(alphaOf(sample)).stream())
                .toList();
        if (parts.isEmpty() || (parts.size() < finding.samples.size() && finding.verdict == Verdict.INCONCLUSIVE)) {
            return Optional.empty();
        }
        double lower = ArrayMath.min(ArrayMath.map(parts, Interval::lower));
        if (finding.verdict == Verdict.PASS) {
            // A PASS has shown a limit to hold, by a test that did not have to divide its alpha.
            double limit = -maxLoss;
            boolean withoutTolerance = finding.samples.stream().allMatch(sample -> sample.atLeast(limit, passAlpha()));
            lower = Math.max(lower, withoutTolerance ? limit : -slack());
        }
        return Optional.of(
                new Interval(parts.get(0).estimate(), lower, ArrayMath.max(ArrayMath.map(parts, Interval::upper))));
    }

    /** Returns about how many times the samples of an open finding would settle it. */
    double timesToSettle(Finding finding) {
        return ArrayMath.max(ArrayMath.map(finding.samples, sample -> {
            double estimate = sample.base() > 0 ? sample.estimate() : 0;
            double toFail = -maxLoss - estimate;
            double distance = Math.max(toFail, estimate + slack());
            // The true change may well lie a standard error closer to the limit.
            double error =
                    sample.base() > 0 ? Math.sqrt(sample.difference().error().variance()) / sample.base() : 0;
            double goal = Math.max(distance - error, distance / 2);
            return toFail > estimate + slack()
                    ? sample.timesFor(goal, 1, alphaOf(sample))
                    : sample.timesFor(goal, -1, passAlpha());
        }));
    }

    /** Returns the share of starts in which a fault could go unseen by so many runs. */
    double unseenShare(double starts) {
        return -StrictMath.expm1(StrictMath.log(rates.pass()) / starts);
    }

    /** Returns the loss at which a PASS becomes wrong. */
    double slack() {
        return maxLoss + tolerance;
    }

    private Finding byRunsAlone(PairedSample runs, boolean passedBefore) {
        boolean passes = passes(runs);
        Verdict unlessFailing = passes ? Verdict.PASS : Verdict.INCONCLUSIVE;
        return new Finding(
                fails(runs) && !(passes && passedBefore) ? Verdict.FAIL : unlessFailing,
                Ground.SHORT_RUNS,
                List.of(runs));
    }

    /**
     * Returns the stretch if it fails and has not recovered by its end. A loss that begins within the last stretch has
     * no later one to show in, so there its endings are judged too.
     */
    private Optional<PairedSample> failingPart(PairedSample stretch) {
        return Stream.of(stretch, stretch.ending(2), stretch.ending(4))
                .limit(last ? 3 : 1)
                .filter(part -> endsInLoss(stretch) && fails(part))
                .findFirst();
    }

    private boolean endsInLoss(PairedSample stretch) {
        return stretch.ending(4).estimate() < -maxLoss;
    }

    private boolean fails(PairedSample sample) {
        return sample.under(-maxLoss, alphaOf(sample));
    }

    private boolean passes(PairedSample sample) {
        double zone = last ? tolerance : Math.min(tolerance, maxLoss);
        return sample.base() == 0 ? !isTooSmall(sample) : sample.atLeast(-maxLoss - zone, passAlpha());
    }

    /** A wrong FAIL takes one tail: 1/2 of the rate for the stretch, 1/4 for the runs and 1/8 for each ending. */
    double alphaOf(PairedSample sample) {
        return rates.interval()
                * (sample.kind() != PairedSample.Kind.SEGMENTS ? 0.5 : sample.size() == Round.SEGMENTS ? 1 : 0.25);
    }

    /** Doubled, since only the lower end of the interval is used. A tail is never more than a quarter. */
    private double passAlpha() {
        return Math.min(0.5, 2 * rates.pass());
    }
}
