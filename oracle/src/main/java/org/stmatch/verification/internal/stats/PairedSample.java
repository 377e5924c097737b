package org.stmatch.verification.internal.stats;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.descriptive.moment.VectorialCovariance;
import org.apache.commons.math3.stat.descriptive.moment.VectorialMean;
import org.stmatch.Interval;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.verification.internal.bound.BoundedFixture;

/** The gains of a policy and of what it is compared with, on the same sample paths, in shares of the bound. */
public final class PairedSample {
    private static final int FIELLER_STEPS = 60;

    private final ConfidenceMargin margin;
    private final double bound;
    private final long runsPerPair;

    /** The moments are of the difference and the other's gain, which stays precise when the gains are close. */
    private final VectorialMean means = new VectorialMean(2);

    private final VectorialCovariance covariances = new VectorialCovariance(2, true);
    private final boolean otherIsRecorded;
    private boolean identical = true;
    private Drift drift = Drift.NONE;

    /** Starts a sample of two policies' runs. */
    public PairedSample(BoundedFixture bounded, RunLengths lengths) {
        this(bounded, lengths, 1, false);
    }

    /** Starts a sample against a baseline, in which each pair is the mean of {@code runsPerPair} runs. */
    public static PairedSample againstRecording(BoundedFixture bounded, RunLengths lengths, long runsPerPair) {
        return new PairedSample(bounded, lengths, runsPerPair, true);
    }

    private PairedSample(BoundedFixture bounded, RunLengths lengths, long runsPerPair, boolean otherIsRecorded) {
        this.otherIsRecorded = otherIsRecorded;
        margin = new ConfidenceMargin(bounded, lengths);
        bound = bounded.bound();
        this.runsPerPair = runsPerPair;
    }

    public void addAll(List<Double> gains, List<Double> otherGains) {
        for (int index = 0; index < gains.size(); index++) {
            double difference = gains.get(index) - otherGains.get(index);
            double[] pair = {difference / bound, otherGains.get(index) / bound};
            means.increment(pair);
            covariances.increment(pair);
            identical &= difference == 0;
        }
    }

    /** Widens all later intervals by the change in the difference that the probe cannot rule out. */
    public PairedSample widenedBy(Drift latest) {
        drift = latest;
        return this;
    }

    public boolean identical() {
        return identical && drift.unresolved() == 0;
    }

    /** Returns the policy's own gain. */
    public Estimate ownRatio() {
        return new Estimate(means.getResult()[0] + otherMean(), errorAt(-1));
    }

    public Estimate difference() {
        return new Estimate(means.getResult()[0], errorAt(0));
    }

    public double otherMean() {
        return means.getResult()[1];
    }

    /** Returns whether the relative change is significantly under a limit. */
    public boolean under(double limit, double alpha) {
        return excessOver(limit) + marginAbove(limit, alpha) < 0;
    }

    /** Returns whether the relative change is significantly at or above a limit. */
    public boolean atLeast(double limit, double alpha) {
        return excessOver(limit) - marginBelow(limit, alpha) >= 0;
    }

    /** Returns how much either side could earn, in shares of the bound, without these runs having shown it. */
    public double unseen(double alpha) {
        return margin.of(new SamplingError(0, errorAt(0).freedom(), errorAt(0).runs()), 1, alpha);
    }

    /**
     * Returns Fieller's interval for the relative change: the limits that {@link #under} and {@link #atLeast} leave
     * open. It is empty while the other's gain cannot be told from 0.
     */
    public Optional<Interval> change(double alpha) {
        if (identical()) {
            return Optional.of(new Interval(0, 0, 0));
        }
        double estimate = estimate();
        double lower = estimate;
        double upper = estimate;
        for (int step = 0; step < FIELLER_STEPS && Double.isFinite(upper); step++) {
            double previous = upper;
            lower = Math.max(-1, estimate - marginBelow(lower, alpha) / otherMean());
            upper = estimate + marginAbove(upper, alpha) / otherMean();
            if (step > 2 && Math.abs(upper - previous) <= 1e-6 * (upper - estimate)) {
                return Optional.of(new Interval(estimate, Math.min(lower, estimate), upper));
            }
        }
        return Optional.empty();
    }

    /** Returns an upper end for the relative change that allows for noise alone, to rank markets by. */
    public double roughUpperEnd(double alpha) {
        return estimate() + margin.of(errorAt(estimate()), 0, alpha) / otherMean();
    }

    public double estimate() {
        return means.getResult()[0] / otherMean();
    }

    /** Returns about how many runs would bring the margin of the relative change down to a goal. */
    public double runsFor(double goal, double alpha) {
        return otherMean() > 0 ? runsFor(goal, errorAt(estimate()), alpha) : 0;
    }

    /** Returns the runs for that goal, if the pairs differed by a share of the noise in the other's gain. */
    public double runsForNoise(double noiseShare, double goal, double alpha) {
        SamplingError error = errorAt(0);
        double variance =
                noiseShare * noiseShare * Math.max(0, covariances.getResult().getEntry(1, 1)) / (double) means.getN();
        return runsFor(goal, new SamplingError(variance, error.freedom(), error.runs()), alpha);
    }

    private double runsFor(double goal, SamplingError error, double alpha) {
        return margin.runsFor(goal * otherMean(), error, reach(), alpha);
    }

    private double excessOver(double change) {
        return means.getResult()[0] - change * otherMean();
    }

    private double marginBelow(double change, double alpha) {
        double mean = means.getResult()[0];
        return mean - drift.lowerEnd(mean - margin.of(errorAt(change), reach(), alpha));
    }

    /** A recording is fixed, so an unseen run can raise the change only by taking the policy up to the bound. */
    private double marginAbove(double change, double alpha) {
        double mean = means.getResult()[0];
        double reach = otherIsRecorded ? Math.min(reach(), 1 - otherMean() - mean) : reach();
        return drift.upperEnd(mean + margin.of(errorAt(change), reach, alpha)) - mean;
    }

    /** An unseen kind of run is taken to lose or add up to all that a usual run earns. */
    private double reach() {
        return otherMean() + Math.max(0, means.getResult()[0]);
    }

    private SamplingError errorAt(double change) {
        double[][] moments = covariances.getResult().getData();
        double variance = moments[0][0] - 2 * change * moments[0][1] + change * change * moments[1][1];
        double pairs = (double) means.getN();
        return new SamplingError(Math.max(0, variance) / pairs, pairs - 1, pairs * (double) runsPerPair);
    }
}
