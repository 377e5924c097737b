package org.stmatch.verification.internal.gate;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.stats.Drift;
import org.stmatch.verification.internal.stats.StoppingSchedule;

/**
 * Chooses what the gates on the ratio and on the targets play next. After every step each holds a result that can be
 * reported, in case the time or the budget ends there. Each gate asks for the step of the first state that applies to
 * it, and the cheapest of those is taken:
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

    private final StageRuns runs;
    private final RatioGate ratio;
    private final List<LimitGate> gates;
    private final PolicyExperiment experiment;
    private final ProbeLength length;
    private final boolean laterStage;
    private final Map<LimitGate, Long> runsWhenSuspected = new HashMap<>();

    private SampleSizes played = new SampleSizes(0, 0, 0);
    private SampleSizes needed;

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

        SampleSizes max(SampleSizes other) {
            return new SampleSizes(
                    Math.max(runs, other.runs), Math.max(segments, other.segments), Math.max(twins, other.twins));
        }
    }

    GateSchedule(StageRuns runs, RatioGate ratio, List<TargetGate> targets, ProbeLength length, boolean laterStage) {
        this.runs = runs;
        this.ratio = ratio;
        this.length = length;
        this.laterStage = laterStage;
        gates = Stream.<LimitGate>concat(Stream.of(ratio), targets.stream()).toList();
        experiment = ratio.experiment;
        needed = toDecide(ratio, leastSegments());
    }

    /** Plays until there are verdicts that the probe supports, or an alarm, or the budget is spent. */
    void decide() {
        while (true) {
            int least = leastSegments();
            List<SampleSizes> wanted = played.runs == 0
                    ? List.of(toDecide(ratio, least))
                    : gates.stream()
                            .flatMap(gate -> judge(gate, least).stream())
                            .toList();
            needed = wanted.stream().reduce(played, SampleSizes::max);
            Optional<SampleSizes> step = wanted.stream()
                    .map(next -> next.runs > played.runs
                            ? moreRuns((double) next.runs, least)
                            : Optional.of(next).filter(this::affordable))
                    .flatMap(Optional::stream)
                    .min(Comparator.comparingDouble(next -> workFor(next).arrivals()));
            if (!alarmed().isEmpty() || step.isEmpty()) {
                return;
            }
            play(step.get());
        }
    }

    /** Narrows the ratio's interval and lengthens the probe, until the precision, the clock or the budget ends it. */
    void refine() {
        while (isDecided() && experiment.settings().precision().orElse(0.0) < 1) {
            Optional<SampleSizes> step = nextForRefining();
            if (step.isEmpty()) {
                return;
            }
            double count = Math.max((double) step.get().runs, ratio.runsToRefine());
            SampleSizes all = step.get().withRuns((long) count).withSegments(segmentsWhileRefining(count));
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

    boolean isDecided() {
        return gates.stream().allMatch(LimitGate::isDecided);
    }

    /** Returns the gates that call for longer runs. */
    List<LimitGate> alarmed() {
        return gates.stream().filter(gate -> gate.alarm().isPresent()).toList();
    }

    int segments() {
        return played.segments;
    }

    /** Returns roughly the work that is still needed for a verdict. */
    Work workLeft() {
        return workFor(needed);
    }

    /** Has a gate keep its result so far, and returns what it still needs. */
    private Optional<SampleSizes> judge(LimitGate gate, int leastSegments) {
        Verdict verdict = gate.verdict(gate.drift());
        boolean runsDecide = gate.verdict(Drift.NONE) != Verdict.INCONCLUSIVE;
        boolean alarm = gate.changesWithAge() || (runsDecide && gate.drift().confirmed() && isTooOpen(gate, verdict));
        Optional<SampleSizes> next =
                runsDecide ? nextForProbe(gate, verdict, leastSegments) : Optional.of(toDecide(gate, leastSegments));
        gate.conclude(next.isEmpty() && !alarm ? verdict : Verdict.INCONCLUSIVE, alarm);
        return next;
    }

    /** A policy that is failing any gate may yet learn, so its probe is longer. */
    private int leastSegments() {
        return length.least(gates.stream().anyMatch(LimitGate::needsLongerProbe));
    }

    private SampleSizes toDecide(LimitGate gate, int leastSegments) {
        long count = Math.max(StoppingSchedule.next(played.runs, 0), (long) gate.runsToDecide());
        return played.withRuns(count).withSegments(leastSegments);
    }

    /** Returns what the probe still needs before a verdict of the ordinary runs can stand. */
    private Optional<SampleSizes> nextForProbe(LimitGate gate, Verdict verdict, int leastSegments) {
        if (played.segments < leastSegments) {
            return Optional.of(played.withSegments(leastSegments));
        }
        Drift drift = gate.drift();
        boolean horizonIsCut =
                played.segments > 0 && gate.horizon(verdict, drift) < gate.horizon(verdict, drift.withEqualTwins());
        if (!drift.paired() && (drift.suspected() || (horizonIsCut && affordable(played.withTwins())))) {
            return Optional.of(played.withTwins());
        }
        if (horizonIsCut && drift.hintsAtLoss()) {
            return Optional.of(played.withSegments(2 * played.segments));
        }
        // Fresh runs on the same arrivals differ from the early ones too. State shared between runs may have changed,
        // so play more ordinary runs.
        if (drift.suspected()) {
            long twice = 2 * runsWhenSuspected.computeIfAbsent(gate, unused -> played.runs);
            if (played.runs < twice && moreRuns(0, leastSegments).isPresent()) {
                return Optional.of(played.withRuns(twice));
            }
        }
        return isTooOpen(gate, verdict)
                ? Optional.of(toNarrow(drift, Math.min(gate.marginToDecide(), gate.mostUnresolved())))
                : Optional.empty();
    }

    private static boolean isTooOpen(LimitGate gate, Verdict verdict) {
        return verdict == Verdict.INCONCLUSIVE || gate.drift().unresolved() > gate.mostUnresolved();
    }

    private Optional<SampleSizes> nextForRefining() {
        SampleSizes longer =
                played.withSegments(Math.min(2 * played.segments, segmentsWhileRefining((double) played.runs)));
        // A longer probe may need twins, and without them a verdict could be lost for want of budget.
        if (longer.segments > played.segments && affordable(longer.withTwins())) {
            return Optional.of(longer);
        }
        if (!ratio.isRefined(Drift.NONE)) {
            return moreRuns(0, leastSegments());
        }
        if (ratio.isRefined(ratio.drift())) {
            return Optional.empty();
        }
        SampleSizes next = toNarrow(ratio.drift(), ratio.marginToRefine());
        boolean hopeless = next.segments > played.segments && ratio.drift().confirmed();
        return next.runs > played.runs
                ? moreRuns(0, leastSegments())
                : Optional.of(next).filter(step -> !hopeless && affordable(step.withTwins()));
    }

    /** Returns the best step when the change that the probe cannot rule out is wider than the margin. */
    private SampleSizes toNarrow(Drift drift, double margin) {
        if (!drift.paired()) {
            return played.withTwins();
        }
        return drift.unresolved() > margin / 2 && played.segments < MOST_SEGMENTS_PER_RUN * played.runs
                ? played.withSegments(2 * played.segments)
                : played.withRuns(StoppingSchedule.next(played.runs, 0));
    }

    private int segmentsWhileRefining(double count) {
        return length.whileRefining(count, experiment.meter().counts().clockWasRead());
    }

    /** Returns the next look on the way to the wanted runs, if the budget covers it and the probe too. */
    private Optional<SampleSizes> moreRuns(double wanted, int leastSegments) {
        SampleSizes probed = played.segments == 0 ? played.withSegments(leastSegments) : played.withTwins();
        // The first look is taken even if the probe cannot follow, since advice on the budget needs it.
        double left = experiment.budget().left()
                - (played.runs == 0 ? 0 : workFor(probed).arrivals());
        long look = StoppingSchedule.next(played.runs, wanted);
        long count = (long) Math.min((double) look, played.runs + left / length.mostArrivals());
        boolean worthALook = count == look || (played.runs > 0 && count > LEAST_GROWTH * played.runs);
        return worthALook ? Optional.of(played.withRuns(count)) : Optional.empty();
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
                runs.extendTo(sizes.runs);
                gates.forEach(LimitGate::lookAtRuns);
            } else {
                experiment.budget().status("probing later in a run");
            }
            if (sizes.segments > 0) {
                List<StageRuns.Reading> segments = runs.segments(sizes.segments);
                List<StageRuns.Reading> twins = runs.twins(sizes.twins);
                gates.forEach(gate -> gate.lookAtProbe(segments, twins, laterStage));
            }
        });
        if (sizes.runs > played.runs) {
            runs.keepLook();
        }
        played = sizes;
    }
}
