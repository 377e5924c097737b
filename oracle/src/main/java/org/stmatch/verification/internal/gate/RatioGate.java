package org.stmatch.verification.internal.gate;

import java.util.List;
import java.util.Optional;
import org.stmatch.Interval;
import org.stmatch.internal.ArrayMath;
import org.stmatch.simulation.internal.AgeingProbe;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.RunTotals;
import org.stmatch.simulation.internal.waits.WaitWatch;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.model.IntervalText;
import org.stmatch.verification.internal.stats.ControlVariates.Observation;
import org.stmatch.verification.internal.stats.Drift;
import org.stmatch.verification.internal.stats.Estimate;
import org.stmatch.verification.internal.stats.StoppingSchedule;

/** The test of a policy's gain against its share of the bound. {@link GateSchedule} says what it plays. */
final class RatioGate {
    /** Of the chance of a wrong PASS, the betting test gets this much and the regression the rest. */
    private static final double BETTING_SHARE = 0.85;

    /** The probe is looked at several times, in two ways, and each gets this share of the chance of a wrong PASS. */
    private static final double PROBE_SHARE = 0.1;

    /** An exact gain that equals the bound may be summed in another order. */
    private static final double ROUND_OFF = 1e-9;

    /** Before any run, the ratio is guessed to lie this share of the way from its limit to 1. */
    private static final double GUESSED_LEAD = 0.25;

    private final PolicyExperiment experiment;
    private final RunLengths lengths;
    private final RatioSeries series;
    private final AgeingProbe<Observation> probe;
    private final ErrorRates rates;
    private final double minRatio;
    private final double passLimit;
    private Optional<RunTotals> totals = Optional.empty();
    private Interval ratio = new Interval(0, 0, 0);
    private Interval reported = ratio;

    /** The tightest ends of all looks so far. Refining keeps them, so it cannot undo a verdict by chance. */
    private double surelyAbove;

    private double surelyBelow = Double.POSITIVE_INFINITY;
    private Verdict firstVerdict = Verdict.INCONCLUSIVE;

    RatioGate(PolicyExperiment experiment, RunLengths lengths, ErrorRates rates) {
        this.experiment = experiment;
        this.rates = rates;
        this.lengths = lengths;
        series = new RatioSeries(experiment, lengths);
        probe = experiment.probe(lengths, WaitWatch.NONE, series.controls()::read);
        minRatio = experiment.job().minRatio();
        passLimit = minRatio - experiment.settings().tolerance();
    }

    /** Plays ordinary runs until their number is {@code runs}, and takes one look at them. */
    void extendTo(long runs) {
        series.extendTo(runs);
        totals = Optional.of(series.totals());
        ratio = series.interval(lookRates().interval());
        reported = series.toReport(lookRates().interval());
        double lower = Math.max(
                series.interval(regressionPassAlpha()).lower(), series.lowerEndByBetting(BETTING_SHARE * rates.pass()));
        // An end that later runs contradict is dropped, as when a policy's runs share state.
        surelyAbove =
                Math.min(ratio.estimate(), surelyAbove <= ratio.estimate() ? Math.max(surelyAbove, lower) : lower);
        surelyBelow = surelyBelow >= ratio.estimate() ? Math.min(surelyBelow, ratio.upper()) : ratio.upper();
        if (firstVerdict == Verdict.INCONCLUSIVE) {
            firstVerdict = verdict(Drift.NONE);
        }
        experiment
                .budget()
                .status("ratio so far " + IntervalText.ofRatio(ratio, 0).range());
    }

    Estimate estimate() {
        return series.sample().controlled().estimate();
    }

    /** Returns the ratio in the probe's first {@code count} segments, playing those that are new. */
    double[] segments(int count) {
        return adjusted(probe.segments(count));
    }

    double[] twins(int count) {
        return adjusted(probe.twins(count, experiment.settings().threads()));
    }

    /** Returns the verdict on the runs so far; INCONCLUSIVE means that more are needed. */
    Verdict verdict(Drift drift) {
        if (drift.lowerEnd(ratio.lower()) > 1 + ROUND_OFF) {
            return Verdict.ERROR;
        }
        boolean passes = Math.max(0, drift.lowerEnd(surelyAbove)) >= passLimit;
        boolean fails = drift.upperEnd(surelyBelow) < minRatio;
        // Within the tolerance, PASS and FAIL can both hold. The first one reached stands, however far refining gets.
        if (fails && !(passes && firstVerdict == Verdict.PASS)) {
            return Verdict.FAIL;
        }
        return passes ? Verdict.PASS : Verdict.INCONCLUSIVE;
    }

    GateResult result(Verdict verdict, Drift drift) {
        Interval widened = widened(verdict == Verdict.INCONCLUSIVE ? ratio : reported, drift);
        // A PASS has shown a limit to hold, by tests that did not have to divide their alpha.
        double proved = drift.lowerEnd(surelyAbove) >= minRatio ? minRatio : passLimit;
        double upper =
                verdict == Verdict.FAIL && widened.upper() >= minRatio ? drift.upperEnd(surelyBelow) : widened.upper();
        Interval shown = new Interval(
                ratio.estimate(),
                verdict == Verdict.PASS ? Math.max(widened.lower(), proved) : widened.lower(),
                // No policy is above the bound, so only an estimate that is can take the interval past it.
                ratio.estimate() > 1 ? upper : Math.min(1, upper));
        return new GateResult(
                verdict,
                GateMessages.ratio(shown, experiment.job(), verdict),
                Optional.of(shown),
                experiment.scenario().arrivals().fixedLength().orElse(horizon(verdict, drift)));
    }

    /**
     * Returns the age up to which a change would have been caught. The rest of the probe has to show it, so that is
     * half of the probe at most. For a PASS the rest must also be over the limit at alpha, which may take more of it.
     */
    double horizon(Verdict verdict, Drift drift) {
        int before = drift.segments() / 2;
        while (verdict == Verdict.PASS
                && passLimit > 0
                && before > 0
                && drift.lowerEndOfLast(
                                drift.segments() - before,
                                error -> series.margin(error, 2 * PROBE_SHARE * rates.pass()))
                        < passLimit) {
            before /= 2;
        }
        return Math.max(lengths.warmUp(), before * lengths.duration());
    }

    /** Returns whether the verdict would turn if the policy were still learning, so that the probe must go further. */
    boolean needsLongerProbe() {
        return series.runs() > 0 && ratio.estimate() < passLimit;
    }

    /** Returns how far the interval may reach from its estimate and still give a verdict. */
    double marginToDecide() {
        return Math.max(minRatio - ratio.estimate(), ratio.estimate() - passLimit);
    }

    /** Returns about how many runs in all would give a verdict. Before the first run, that is a guess. */
    double runsToDecide() {
        if (series.runs() == 0) {
            double guess = passLimit + GUESSED_LEAD * (1 - passLimit);
            return passLimit <= 0
                    ? StoppingSchedule.LEAST_RUNS
                    : StrictMath.log(rates.pass()) / StrictMath.log(passLimit / guess);
        }
        Estimate estimate = estimate();
        // An estimate that lies on the limit by chance must not ask for endless runs.
        double margin = Math.max(marginToDecide(), Math.sqrt(estimate.error().variance()));
        if (minRatio - ratio.estimate() > ratio.estimate() - passLimit) {
            return series.runsForEnd(estimate, margin, true, lookRates().interval());
        }
        return Math.min(
                series.runsForEnd(estimate, margin, false, regressionPassAlpha()),
                series.runsToBetOn(passLimit, BETTING_SHARE * rates.pass()));
    }

    double marginToRefine() {
        return experiment.settings().precision().orElse(GateSettings.DEFAULT_PRECISION);
    }

    boolean isRefined(Drift drift) {
        return !series.hasFewRuns() && widened(reported, drift).margin() <= marginToRefine();
    }

    double runsToRefine() {
        return series.runsFor(estimate(), marginToRefine(), lookRates().interval());
    }

    boolean isDeterministic(int runs) {
        return series.isDeterministic(runs);
    }

    /** Returns the counts of the runs up to the last look. */
    Optional<RunTotals> totals() {
        return totals;
    }

    private static Interval widened(Interval ratio, Drift drift) {
        return new Interval(
                ratio.estimate(), Math.max(0, drift.lowerEnd(ratio.lower())), drift.upperEnd(ratio.upper()));
    }

    private double[] adjusted(List<Observation> observations) {
        return ArrayMath.map(observations, series.sample().controlled().adjusted());
    }

    private ErrorRates lookRates() {
        return rates.times(StoppingSchedule.share(series.runs()));
    }

    /** Doubled, since only the lower end of this interval is used. */
    private double regressionPassAlpha() {
        return 2 * (1 - BETTING_SHARE) * lookRates().pass();
    }
}
