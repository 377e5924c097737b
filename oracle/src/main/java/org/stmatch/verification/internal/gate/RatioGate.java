package org.stmatch.verification.internal.gate;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.stmatch.internal.Figures;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.gate.StageRuns.Reading;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.model.IntervalText;
import org.stmatch.verification.internal.stats.ControlVariates.Observation;
import org.stmatch.verification.internal.stats.Drift;
import org.stmatch.verification.internal.stats.FigureEstimate;

/** The test of a policy's gain against its share of the bound. */
final class RatioGate extends LimitGate {
    /** Of the chance of a wrong PASS, the betting test gets this much and the regression the rest. */
    private static final double BETTING_SHARE = 0.85;

    /** An exact gain that equals the bound may be summed in another order. */
    private static final double ROUND_OFF = 1e-9;

    /** Before any run, the ratio is guessed to lie this share of the way from its limit to 1. */
    private static final double GUESSED_LEAD = 0.25;

    /** A baseline of format 1 has no long run, so the probe must rule out a change this large in any case. */
    private static final double MOST_UNRESOLVED_FOR_FORMAT_1 = 0.1;

    /** However strict a comparison's limit, a smaller change with age is not worth longer runs. */
    private static final double LEAST_ALARMING = 0.005;

    private final RatioSeries series;
    private final List<ChangeGate> comparisons;

    RatioGate(PolicyExperiment experiment, StageRuns runs, ErrorRates rates, List<ChangeGate> comparisons) {
        super(
                experiment,
                runs,
                new Limit(experiment.job().minRatio(), experiment.settings().tolerance(), 0, 1),
                rates);
        this.comparisons = comparisons;
        series = runs.ratio();
    }

    @Override
    FigureEstimate measure() {
        return series.figure();
    }

    @Override
    void lookAtRuns() {
        super.lookAtRuns();
        experiment
                .budget()
                .status("ratio so far " + IntervalText.ofRatio(interval(), 0).range());
    }

    @Override
    ToDoubleFunction<Reading> adjusted() {
        ToDoubleFunction<Observation> adjusted = series.sample().controlled().adjusted();
        return reading -> adjusted.applyAsDouble(reading.gain());
    }

    @Override
    double provedLowerEnd() {
        return Math.max(
                figure().interval(regressionPassAlpha()).lower(),
                series.lowerEndByBetting(BETTING_SHARE * rates.pass()));
    }

    @Override
    double runsToPass(double margin) {
        return Math.min(
                figure().runsForEnd(margin, false, regressionPassAlpha()),
                series.runsToBetOn(limit.toPass(), BETTING_SHARE * rates.pass()));
    }

    /** Before the first run, this is a guess. */
    @Override
    double runsToDecide() {
        double guess = limit.toPass() + GUESSED_LEAD * (1 - limit.toPass());
        return series.runs() == 0 && limit.toPass() > 0
                ? StrictMath.log(rates.pass()) / StrictMath.log(limit.toPass() / guess)
                : super.runsToDecide();
    }

    @Override
    Verdict verdict(Drift change) {
        return change.lowerEnd(interval().lower()) > 1 + ROUND_OFF ? Verdict.ERROR : super.verdict(change);
    }

    @Override
    GateResult result() {
        GateResult result = super.result();
        return result.figure()
                .map(shown -> result.withLine(GateMessages.ratio(shown, experiment.job(), result.verdict())))
                .orElse(result);
    }

    /** With a comparison, any change with age that is as large as its limit could turn its verdict. */
    @Override
    boolean changesWithAge() {
        GateSettings settings = experiment.settings();
        double slack = (settings.maxRegression() + settings.tolerance()) * drift().early();
        return drift().exceeds(
                        comparisons.isEmpty() ? Drift.LARGE : Math.max(LEAST_ALARMING, Math.min(Drift.LARGE, slack)));
    }

    @Override
    String describeChange() {
        return "the gain has not settled: about " + Figures.fixed(drift().early(), 2)
                + " of the bound early in a run and " + Figures.fixed(drift().late(), 2) + " later";
    }

    @Override
    double mostUnresolved() {
        return comparisons.stream().anyMatch(ChangeGate::lacksLongRun)
                ? MOST_UNRESOLVED_FOR_FORMAT_1
                : super.mostUnresolved();
    }

    @Override
    boolean needsLongerProbe() {
        return super.needsLongerProbe() || comparisons.stream().anyMatch(ChangeGate::isFailing);
    }

    double marginToRefine() {
        return experiment.settings().precision().orElse(GateSettings.DEFAULT_PRECISION);
    }

    boolean isRefined(Drift change) {
        return !series.hasFewRuns() && reported(change).margin() <= marginToRefine();
    }

    double runsToRefine() {
        return series.runsFor(figure().estimate(), marginToRefine(), lookRates().interval());
    }

    /** Doubled, since only the lower end of this interval is used. */
    private double regressionPassAlpha() {
        return 2 * (1 - BETTING_SHARE) * lookRates().pass();
    }
}
