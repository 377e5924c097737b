package org.stmatch.verification.internal.gate;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.stmatch.Interval;
import org.stmatch.internal.ArrayMath;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.gate.StageRuns.Reading;
import org.stmatch.verification.internal.stats.Drift;
import org.stmatch.verification.internal.stats.FigureEstimate;
import org.stmatch.verification.internal.stats.StoppingSchedule;

/** The test of one figure of a stage's runs against its limit. {@link GateSchedule} says what it plays. */
abstract class LimitGate {
    /** The probe is looked at several times, in two ways, and each gets this share of the chance of a wrong PASS. */
    private static final double PROBE_SHARE = 0.1;

    final PolicyExperiment experiment;
    final StageRuns runs;
    final Limit limit;
    final ErrorRates rates;

    private @Nullable FigureEstimate figure;
    private Interval interval = new Interval(0, 0, 0);
    private Interval reported = interval;
    private Drift drift = Drift.NONE;
    private GateResult result = GateResult.NONE;
    private boolean alarmed;

    /** The tightest ends of all looks so far. Refining keeps them, so it cannot undo a verdict by chance. */
    private double surelyAbove = Double.NEGATIVE_INFINITY;

    private double surelyBelow = Double.POSITIVE_INFINITY;
    private Verdict firstVerdict = Verdict.INCONCLUSIVE;

    LimitGate(PolicyExperiment experiment, StageRuns runs, Limit limit, ErrorRates rates) {
        this.experiment = experiment;
        this.runs = runs;
        this.limit = limit;
        this.rates = rates;
    }

    /** Returns what the runs so far say of the figure. */
    abstract FigureEstimate measure();

    /** Returns the figure of a segment or a twin, less what luck explains. */
    abstract ToDoubleFunction<Reading> adjusted();

    /** Returns a lower end that holds at this gate's chance of a wrong PASS. */
    abstract double provedLowerEnd();

    /** Returns about how many runs would bring that lower end within a margin of the estimate. */
    abstract double runsToPass(double margin);

    /** Returns whether the probe has seen a change with age that calls for longer runs, whatever the verdict so far. */
    abstract boolean changesWithAge();

    /** Says how the probe saw the figure change. */
    abstract String describeChange();

    /** Returns the largest change with age that the probe may leave open, even if there is a verdict. */
    double mostUnresolved() {
        return Double.POSITIVE_INFINITY;
    }

    /** Takes one look at the ordinary runs. */
    void lookAtRuns() {
        figure = measure();
        interval = inRange(figure.interval(lookRates().interval()));
        reported = inRange(runs.ratio().toReport(figure).interval(lookRates().interval()));
        double mean = interval.estimate();
        double lower = provedLowerEnd();
        // An end that later runs contradict is dropped, as when a policy's runs share state.
        surelyAbove = Math.min(mean, surelyAbove <= mean ? Math.max(surelyAbove, lower) : lower);
        surelyBelow = surelyBelow >= mean ? Math.min(surelyBelow, interval.upper()) : interval.upper();
        if (firstVerdict == Verdict.INCONCLUSIVE) {
            firstVerdict = verdict(Drift.NONE);
        }
    }

    void lookAtProbe(List<Reading> segments, List<Reading> twins, boolean laterStage) {
        ToDoubleFunction<Reading> adjusted = adjusted();
        drift = Drift.of(
                figure().estimate(), ArrayMath.map(segments, adjusted), ArrayMath.map(twins, adjusted), laterStage);
    }

    /** Returns the verdict on the runs so far; INCONCLUSIVE means that more are needed. */
    Verdict verdict(Drift change) {
        boolean passes = Math.max(limit.least(), change.lowerEnd(surelyAbove)) >= limit.toPass();
        boolean fails = change.upperEnd(surelyBelow) < limit.value();
        // Within the tolerance, PASS and FAIL can both hold. The first one reached stands, however far refining gets.
        if (fails && !(passes && firstVerdict == Verdict.PASS)) {
            return Verdict.FAIL;
        }
        return passes ? Verdict.PASS : Verdict.INCONCLUSIVE;
    }

    /** Keeps the result that is to be reported if the check ends here. */
    void conclude(Verdict verdict, boolean alarm) {
        alarmed = alarm;
        Interval widened = widened(verdict == Verdict.INCONCLUSIVE ? interval : reported, drift);
        // A PASS has shown a limit to hold, by tests that did not have to divide their alpha.
        double proved = drift.lowerEnd(surelyAbove) >= limit.value() ? limit.value() : limit.toPass();
        double upper = verdict == Verdict.FAIL && widened.upper() >= limit.value()
                ? drift.upperEnd(surelyBelow)
                : widened.upper();
        double mean = interval.estimate();
        Interval shown = new Interval(
                mean,
                verdict == Verdict.PASS ? Math.min(mean, Math.max(widened.lower(), proved)) : widened.lower(),
                // Only an estimate that is past the end of the range can take the interval there.
                mean > limit.most() ? upper : Math.min(limit.most(), upper));
        result = new GateResult(
                verdict,
                "",
                Optional.of(shown),
                experiment.scenario().arrivals().fixedLength().orElse(horizon(verdict, drift)));
    }

    /** Returns the latest result, with its figure in the gate's scale and no reason. */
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

    /**
     * Returns the age up to which a change would have been caught. The rest of the probe has to show it, so that is
     * half of the probe at most. For a PASS the rest must also be over the limit at alpha, which may take more of it.
     */
    double horizon(Verdict verdict, Drift change) {
        int before = change.segments() / 2;
        while (verdict == Verdict.PASS
                && limit.toPass() > limit.least()
                && before > 0
                && change.lowerEndOfLast(
                                change.segments() - before,
                                error -> figure().margin().of(error, 0, 2 * PROBE_SHARE * rates.pass()))
                        < limit.toPass()) {
            before /= 2;
        }
        return Math.max(runs.lengths().warmUp(), before * runs.lengths().duration());
    }

    /** Returns whether the verdict would turn if the policy were still learning, so that the probe must go further. */
    boolean needsLongerProbe() {
        return figure != null && interval.estimate() < limit.toPass();
    }

    /** Returns how far the interval may reach from its estimate and still give a verdict. */
    double marginToDecide() {
        return Math.max(limit.value() - interval.estimate(), interval.estimate() - limit.toPass());
    }

    /** Returns about how many runs in all would give a verdict. */
    double runsToDecide() {
        if (figure == null) {
            return StoppingSchedule.LEAST_RUNS;
        }
        // An estimate that lies on the limit by chance must not ask for endless runs.
        double margin =
                Math.max(marginToDecide(), Math.sqrt(figure.estimate().error().variance()));
        return limit.value() - interval.estimate() > interval.estimate() - limit.toPass()
                ? figure.runsForEnd(margin, true, lookRates().interval())
                : runsToPass(margin);
    }

    final FigureEstimate figure() {
        return Objects.requireNonNull(figure);
    }

    final Interval interval() {
        return interval;
    }

    /** Returns the interval to report, widened by what a probe leaves open. */
    final Interval reported(Drift change) {
        return widened(reported, change);
    }

    final Drift drift() {
        return drift;
    }

    final ErrorRates lookRates() {
        return rates.times(StoppingSchedule.share(runs.ratio().runs()));
    }

    private Interval widened(Interval narrow, Drift change) {
        return inRange(
                new Interval(narrow.estimate(), change.lowerEnd(narrow.lower()), change.upperEnd(narrow.upper())));
    }

    private Interval inRange(Interval wide) {
        return new Interval(
                wide.estimate(), Math.min(wide.estimate(), Math.max(limit.least(), wide.lower())), wide.upper());
    }
}
