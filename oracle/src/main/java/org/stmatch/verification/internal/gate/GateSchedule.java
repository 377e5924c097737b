package org.stmatch.verification.internal.gate;

import java.util.List;
import java.util.Optional;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.stats.Drift;
import org.stmatch.verification.internal.stats.StoppingSchedule;

/**
 * Chooses what the gate on the ratio plays next. After every step it holds a result that can be reported, in case
 * the time or the budget ends there. The first state that applies is the one that it is in:
 *
 * <pre>
 *   state                                            next step
 *   the probe shows a large change with age          alarm: Stages starts again with longer runs
 *   the ordinary runs give no verdict                more runs
 *   the probe is under its least length              more segments
 *   the probe differs from the runs                  twins, and then twice the runs
 *   the probe's noise cuts the horizon of a PASS     twins; more segments if they hint at a loss
 *   the probe leaves too large a change open         alarm if twins confirm it; else twins, segments or runs
 *   decided, but wider than the precision            segments or runs, while the clock and the budget allow
 * </pre>
 */
final class GateSchedule {
    /** With more segments than this, the noise of the ordinary runs is what hides a change. */
    private static final int MOST_SEGMENTS_PER_RUN = 4;

    /** The rest of a budget is spent only if it multiplies the runs by at least this factor. */
    private static final double LEAST_GROWTH = 1.05;

    /** A baseline of format 1 has no long run, so the probe must rule out a change this large in any case. */
    private static final double MOST_UNRESOLVED_FOR_FORMAT_1 = 0.1;

    /** However strict a comparison's limit, a smaller change with age is not worth longer runs. */
    private static final double LEAST_ALARMING = 0.005;

    private final RatioGate gate;
    private final PolicyExperiment experiment;
    private final ProbeLength length;
    private final boolean laterStage;
    private final List<ChangeGate> comparisons;
    private final double mostUnresolved;
    private SampleSizes played = new SampleSizes(0, 0, 0);
    private Drift drift = Drift.NONE;
    private GateResult result = GateResult.NONE;
    private SampleSizes needed;

    private long runsWhenSuspected;
    private boolean alarmed;

    /** The numbers of ordinary runs, of segments of the probe, and of twins of those segments. */
    private record SampleSizes(long runs, int segments, int twins) {
        SampleSizes withRuns(long count) {
            return new SampleSizes(count, segments, twins);
        }

        SampleSizes withSegments(int count) {
            return new SampleSizes(runs, Math.max(segments, count), twins);
        }

        SampleSizes withTwins() {
            return new SampleSizes(runs, segments, segments);
        }
    }

    GateSchedule(
            RatioGate gate,
            PolicyExperiment experiment,
            ProbeLength length,
            boolean laterStage,
            List<ChangeGate> comparisons) {
        this.comparisons = comparisons;
        mostUnresolved = comparisons.stream().anyMatch(ChangeGate::lacksLongRun)
                ? MOST_UNRESOLVED_FOR_FORMAT_1
                : Double.POSITIVE_INFINITY;
        this.gate = gate;
        this.experiment = experiment;
        this.length = length;
        this.laterStage = laterStage;
        needed = toDecide();
    }

    /** Plays until there is a verdict that the probe supports, or an alarm, or the budget is spent. */
    void decide() {
        while (true) {
            Verdict verdict = played.runs == 0 ? Verdict.INCONCLUSIVE : gate.verdict(drift);
            boolean runsDecide = played.runs > 0 && gate.verdict(Drift.NONE) != Verdict.INCONCLUSIVE;
            alarmed = drift.exceeds(alarmingSize()) || (runsDecide && drift.confirmed() && isTooOpen(verdict));
            Optional<SampleSizes> next = runsDecide ? nextForProbe(verdict) : Optional.of(toDecide());
            if (played.runs > 0) {
                result = gate.result(next.isEmpty() && !alarmed ? verdict : Verdict.INCONCLUSIVE, drift);
            }
            needed = next.orElse(played);
            if (alarmed || next.isEmpty()) {
                return;
            }
            Optional<SampleSizes> step =
                    needed.runs > played.runs ? moreRuns((double) needed.runs) : next.filter(this::affordable);
            if (step.isEmpty()) {
                return;
            }
            play(step.get());
        }
    }

    /** Narrows the interval and lengthens the probe, until the precision, the clock or the budget ends it. */
    void refine() {
        while (isDecided() && experiment.settings().precision().orElse(0.0) < 1) {
            Optional<SampleSizes> step = nextForRefining();
            if (step.isEmpty()) {
                return;
            }
            double runs = Math.max((double) step.get().runs, gate.runsToRefine());
            SampleSizes all = step.get().withRuns((long) runs).withSegments(segmentsWhileRefining(runs));
            if (!experiment
                    .budget()
                    .clock()
                    .allowsRefining(workFor(step.get()).seconds(), workFor(all).seconds())) {
                return;
            }
            play(step.get());
            decide();
        }
    }

    GateResult result() {
        return result;
    }

    boolean isDecided() {
        return result.verdict() != Verdict.INCONCLUSIVE;
    }

    /** Returns the drift, if it calls for longer runs. */
    Optional<Drift> alarm() {
        return alarmed ? Optional.of(drift) : Optional.empty();
    }

    int segments() {
        return played.segments;
    }

    /** Returns roughly the work that is still needed for a verdict. */
    Work workLeft() {
        return workFor(needed);
    }

    /** A policy that is failing any gate may yet learn, so its probe is longer. */
    private int leastSegments() {
        return length.least(gate.needsLongerProbe() || comparisons.stream().anyMatch(ChangeGate::isFailing));
    }

    private SampleSizes toDecide() {
        long runs = Math.max(StoppingSchedule.next(played.runs, 0), (long) gate.runsToDecide());
        return played.withRuns(runs).withSegments(leastSegments());
    }

    /** Returns what the probe still needs before a verdict of the ordinary runs can stand. */
    private Optional<SampleSizes> nextForProbe(Verdict verdict) {
        int least = leastSegments();
        if (played.segments < least) {
            return Optional.of(played.withSegments(least));
        }
        boolean horizonIsCut =
                played.segments > 0 && gate.horizon(verdict, drift) < gate.horizon(verdict, drift.withEqualTwins());
        if (!drift.paired() && (drift.suspected() || (horizonIsCut && affordable(played.withTwins())))) {
            return Optional.of(played.withTwins());
        }
        if (horizonIsCut && drift.hintsAtLoss()) {
            return Optional.of(played.withSegments(2 * played.segments));
        }
        if (drift.suspected() && runsWhenSuspected == 0) {
            runsWhenSuspected = played.runs;
        }
        // Fresh runs on the same arrivals differ from the early ones too. State shared between runs may have changed,
        // so play more ordinary runs.
        if (drift.suspected()
                && played.runs < 2 * runsWhenSuspected
                && moreRuns(0).isPresent()) {
            return Optional.of(played.withRuns(2 * runsWhenSuspected));
        }
        return isTooOpen(verdict)
                ? Optional.of(toNarrow(Math.min(gate.marginToDecide(), mostUnresolved)))
                : Optional.empty();
    }

    /** With a comparison, any change with age that is as large as its limit could turn its verdict. */
    private double alarmingSize() {
        GateSettings settings = experiment.settings();
        double slack = (settings.maxRegression() + settings.tolerance()) * drift.early();
        return comparisons.isEmpty() ? Drift.LARGE : Math.max(LEAST_ALARMING, Math.min(Drift.LARGE, slack));
    }

    private boolean isTooOpen(Verdict verdict) {
        return verdict == Verdict.INCONCLUSIVE || drift.unresolved() > mostUnresolved;
    }

    private Optional<SampleSizes> nextForRefining() {
        SampleSizes longer =
                played.withSegments(Math.min(2 * played.segments, segmentsWhileRefining((double) played.runs)));
        // A longer probe may need twins, and without them a verdict could be lost for want of budget.
        if (longer.segments > played.segments && affordable(longer.withTwins())) {
            return Optional.of(longer);
        }
        if (!gate.isRefined(Drift.NONE)) {
            return moreRuns(0);
        }
        if (gate.isRefined(drift)) {
            return Optional.empty();
        }
        SampleSizes next = toNarrow(gate.marginToRefine());
        boolean hopeless = next.segments > played.segments && drift.confirmed();
        return next.runs > played.runs
                ? moreRuns(0)
                : Optional.of(next).filter(step -> !hopeless && affordable(step.withTwins()));
    }

    /** Returns the best step when the change that the probe cannot rule out is wider than the margin. */
    private SampleSizes toNarrow(double margin) {
        if (!drift.paired()) {
            return played.withTwins();
        }
        return drift.unresolved() > margin / 2 && played.segments < MOST_SEGMENTS_PER_RUN * played.runs
                ? played.withSegments(2 * played.segments)
                : played.withRuns(StoppingSchedule.next(played.runs, 0));
    }

    private int segmentsWhileRefining(double runs) {
        return length.whileRefining(runs, experiment.meter().counts().clockWasRead());
    }

    /** Returns the next look on the way to the wanted runs, if the budget covers it and the probe too. */
    private Optional<SampleSizes> moreRuns(double wanted) {
        SampleSizes probed = played.segments == 0 ? played.withSegments(leastSegments()) : played.withTwins();
        // The first look is taken even if the probe cannot follow, since advice on the budget needs it.
        double left = experiment.budget().left()
                - (played.runs == 0 ? 0 : workFor(probed).arrivals());
        long look = StoppingSchedule.next(played.runs, wanted);
        long runs = (long) Math.min((double) look, played.runs + left / length.mostArrivals());
        boolean worthALook = runs == look || (played.runs > 0 && runs > LEAST_GROWTH * played.runs);
        return worthALook ? Optional.of(played.withRuns(runs)) : Optional.empty();
    }

    private boolean affordable(SampleSizes sizes) {
        return workFor(sizes).arrivals() <= experiment.budget().left();
    }

    private Work workFor(SampleSizes sizes) {
        double parallel = (double) (sizes.runs - played.runs) + sizes.twins - played.twins;
        double serial = sizes.segments - played.segments;
        double secondsEach = length.arrivals() * experiment.meter().secondsPerArrival();
        return new Work(
                length.mostArrivals() * (parallel + serial),
                secondsEach * (parallel / experiment.settings().threads() + serial));
    }

    private void play(SampleSizes sizes) {
        experiment.budget().step(() -> {
            if (sizes.runs > played.runs) {
                gate.extendTo(sizes.runs);
            } else {
                experiment.budget().status("probing later in a run");
            }
            if (sizes.segments > 0) {
                double[] segments = gate.segments(sizes.segments);
                drift = Drift.of(gate.estimate(), segments, gate.twins(sizes.twins), laterStage);
            }
        });
        played = sizes;
    }
}
