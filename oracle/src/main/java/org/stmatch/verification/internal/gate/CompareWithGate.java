package org.stmatch.verification.internal.gate;

import java.util.List;
import java.util.function.Supplier;
import org.stmatch.internal.ArrayMath;
import org.stmatch.simulation.internal.AgeingProbe;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.RunSeries;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.stats.ControlVariates.Observation;
import org.stmatch.verification.internal.stats.Drift;
import org.stmatch.verification.internal.stats.Estimate;
import org.stmatch.verification.internal.stats.PairedSample;
import org.stmatch.verification.internal.stats.StoppingSchedule;

/** The paired test against another policy. Its figure is the difference of the two ratios, so the probe covers both. */
final class CompareWithGate implements SampledGate {
    /** Bounds the gains held at once, and the runs that refining may take by default. */
    private static final int MANY_RUNS = 4096;

    private static final int GUESSED_RUNS = 1024;

    private final PolicyExperiment experiment;
    private final Rival rival;
    private final RunSeries ownRuns;
    private final RunSeries rivalRuns;
    private final AgeingProbe<Observation> ownProbe;
    private final AgeingProbe<Double> rivalProbe;
    private final PairedSample sample;
    private final ChangeRule rule;
    private final ErrorRates rates;

    /** Prepares a gate that shares the policy's long run with the gate on its ratio. */
    CompareWithGate(
            PolicyExperiment experiment,
            Rival rival,
            RunLengths lengths,
            AgeingProbe<Observation> ownProbe,
            ErrorRates rates) {
        this.experiment = experiment;
        this.rival = rival;
        this.ownProbe = ownProbe;
        this.rates = rates;
        ownRuns = experiment.series(lengths);
        rivalRuns = rival.experiment().series(lengths);
        double bound = experiment.bounded().bound();
        rivalProbe = rival.experiment().probe(lengths, run -> run.reward() / lengths.window() / bound);
        sample = new PairedSample(experiment.bounded(), lengths);
        rule = new ChangeRule(experiment.settings(), rival.name());
    }

    @Override
    public void extendTo(long runs) {
        experiment.budget().status("comparing with " + rival.name());
        while (ownRuns.runs() < runs) {
            long total = Math.min(runs, ownRuns.runs() + MANY_RUNS);
            sample.addAll(ownRuns.gainsUpTo(total), Rival.guarded(rival.name(), () -> rivalRuns.gainsUpTo(total)));
        }
    }

    @Override
    public Estimate estimate() {
        return sample.difference();
    }

    @Override
    public double[] segments(int count) {
        return differences(ownProbe.segments(count), () -> rivalProbe.segments(count));
    }

    @Override
    public double[] twins(int count) {
        int threads = experiment.settings().threads();
        return differences(ownProbe.twins(count, threads), () -> rivalProbe.twins(count, threads));
    }

    @Override
    public int segmentsAtHand() {
        return ownProbe.segmentsPlayed();
    }

    @Override
    public Verdict verdict(Drift drift, boolean last) {
        return rule.verdictOn(sample.widenedBy(drift), lookRates(), last);
    }

    @Override
    public GateResult result(Verdict verdict, Drift drift) {
        return rule.result(verdict, sample.widenedBy(drift), lookRates());
    }

    @Override
    public boolean needsLongerProbe() {
        return true;
    }

    @Override
    public double marginToDecide() {
        return rule.distanceToLimit(sample) * sample.otherMean();
    }

    @Override
    public double runsToDecide() {
        return ownRuns.runs() == 0 ? GUESSED_RUNS : rule.runsToSettle(sample, lookRates());
    }

    @Override
    public double marginToRefine() {
        return relativePrecision() * sample.otherMean();
    }

    @Override
    public boolean isRefined(Drift drift) {
        boolean enough = experiment.settings().precision().isEmpty() && ownRuns.runs() >= MANY_RUNS;
        return enough
                || sample.widenedBy(drift)
                        .change(lookRates().interval())
                        .map(change -> change.margin() <= relativePrecision())
                        .orElse(true);
    }

    @Override
    public double runsToRefine() {
        return sample.runsFor(relativePrecision(), lookRates().interval());
    }

    @Override
    public double secondsPerArrival() {
        return experiment.meter().secondsPerArrival()
                + rival.experiment().meter().secondsPerArrival();
    }

    /** A difference of two ratios is wanted to twice their precision, or to a tenth of itself if it is large. */
    private double relativePrecision() {
        return Math.max(
                2 * experiment.settings().precision().orElse(GateSettings.DEFAULT_PRECISION),
                Math.abs(sample.estimate()) / 10);
    }

    private double[] differences(List<Observation> own, Supplier<List<Double>> ofRival) {
        List<Double> others = Rival.guarded(rival.name(), ofRival);
        return ArrayMath.tabulate(own.size(), index -> own.get(index).gain() - others.get(index));
    }

    private ErrorRates lookRates() {
        return rates.times(StoppingSchedule.share(ownRuns.runs()));
    }
}
