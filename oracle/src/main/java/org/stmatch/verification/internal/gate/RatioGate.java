package org.stmatch.verification.internal.gate;

import java.util.List;
import java.util.Optional;
import org.stmatch.Interval;
import org.stmatch.internal.ArrayMath;
import org.stmatch.simulation.internal.AgeingProbe;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.RunTotals;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.model.IntervalText;
import org.stmatch.verification.internal.stats.ControlVariates.Observation;
import org.stmatch.verification.internal.stats.Drift;
import org.stmatch.verification.internal.stats.Estimate;
import org.stmatch.verification.internal.stats.StoppingSchedule;

/** The test of a policy's gain against its share of the bound. */
final class RatioGate implements SampledGate {
    /** Of the chance of a wrong PASS, the betting test gets this much and the regression the rest. */
    private static final double BETTING_SHARE = 0.85;

    /** Before any run, the ratio is guessed to lie this share of the way from its limit to 1. */
    private static final double GUESSED_LEAD = 0.25;

    private final PolicyExperiment experiment;
    private final RatioSeries series;
    private final AgeingProbe<Observation> probe;
    private final ErrorRates rates;
    private final double minRatio;
    private final double passLimit;
    private Optional<RunTotals> totals = Optional.empty();
    private Interval ratio = new Interval(0, 0, 0);

    /** The tightest ends of all looks so far. Refining keeps them, so it cannot undo a verdict by chance. */
    private double surelyAbove;

    private double surelyBelow = Double.POSITIVE_INFINITY;
    private Verdict firstVerdict = Verdict.INCONCLUSIVE;

    RatioGate(PolicyExperiment experiment, RunLengths lengths, ErrorRates rates) {
        this.experiment = experiment;
        this.rates = rates;
        series = new RatioSeries(experiment, lengths);
        probe = experiment.probe(lengths, series.controls()::read);
        minRatio = experiment.job().minRatio();
        passLimit = minRatio - experiment.settings().tolerance();
    }

    @Override
    public void extendTo(long runs) {
        series.extendTo(runs);
        totals = Optional.of(series.totals());
        ratio = series.interval(lookRates().interval());
        double lower = Math.max(
                series.interval(regressionPassAlpha()).lower(), series.lowerEndByBetting(BETTING_SHARE * rates.pass()));
        // An end that later runs contradict is dropped, as when a policy's runs share state.
        surelyAbove =
                Math.min(ratio.estimate(), surelyAbove <= ratio.estimate() ? Math.max(surelyAbove, lower) : lower);
        surelyBelow = surelyBelow >= ratio.estimate() ? Math.min(surelyBelow, ratio.upper()) : ratio.upper();
        if (firstVerdict == Verdict.INCONCLUSIVE) {
            firstVerdict = verdict(Drift.NONE, false);
        }
        experiment
                .budget()
                .status("ratio so far " + IntervalText.ofRatio(ratio, 0).range());
    }

    @Override
    public Estimate estimate() {
        return series.sample().controlled().estimate();
    }

    @Override
    public double[] segments(int count) {
        return adjusted(probe.segments(count));
    }

    @Override
    public double[] twins(int count) {
        return adjusted(probe.twins(count, experiment.settings().threads()));
    }

    @Override
    public Verdict verdict(Drift drift, boolean last) {
        if (drift.lowerEnd(ratio.lower()) > 1) {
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

    @Override
    public GateResult result(Verdict verdict, Drift drift) {
        Interval widened = widened(drift);
        Interval shown = new Interval(
                ratio.estimate(),
                verdict == Verdict.PASS ? Math.max(widened.lower(), passLimit) : widened.lower(),
                verdict == Verdict.FAIL && widened.upper() >= minRatio ? drift.upperEnd(surelyBelow) : widened.upper());
        return new GateResult(verdict, GateMessages.ratio(shown, experiment.job(), verdict), Optional.of(shown));
    }

    @Override
    public boolean needsLongerProbe() {
        return series.runs() > 0 && ratio.estimate() < passLimit;
    }

    @Override
    public double marginToDecide() {
        return Math.max(minRatio - ratio.estimate(), ratio.estimate() - passLimit);
    }

    @Override
    public double runsToDecide() {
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

    @Override
    public double marginToRefine() {
        return experiment.settings().precision().orElse(GateSettings.DEFAULT_PRECISION);
    }

    @Override
    public boolean isRefined(Drift drift) {
        return widened(drift).margin() <= marginToRefine();
    }

    @Override
    public double runsToRefine() {
        return series.runsFor(estimate(), marginToRefine(), lookRates().interval());
    }

    @Override
    public double secondsPerArrival() {
        return experiment.meter().secondsPerArrival();
    }

    boolean isDeterministic(int runs) {
        return series.isDeterministic(runs);
    }

    AgeingProbe<Observation> probe() {
        return probe;
    }

    /** Returns the counts of the runs up to the last look. */
    Optional<RunTotals> totals() {
        return totals;
    }

    private Interval widened(Drift drift) {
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
