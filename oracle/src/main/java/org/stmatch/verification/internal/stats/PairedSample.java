package org.stmatch.verification.internal.stats;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.stmatch.Interval;
import org.stmatch.internal.ArrayMath;
import org.stmatch.verification.internal.bound.BoundedFixture;

/**
 * The gains of a policy and of what it is compared with, on the same sample paths. A change is a share of the other's
 * gain; all else is in shares of the bound. See "Paired comparisons" in docs/methods.md.
 */
public final class PairedSample {
    private static final int FIELLER_STEPS = 60;

    /** Keeps the variance finite when all segments follow one trend. */
    private static final double MOST_CORRELATION = 0.9;

    private final BoundedFixture bounded;
    private final ConfidenceMargin margin;
    private final double[] own;
    private final double[] other;
    private final double time;
    private final Kind kind;

    /** How the pairs came about. */
    public enum Kind {
        /** Independent runs, or means of such runs. */
        RUNS,
        /** Successive segments of one run, which may be correlated. */
        SEGMENTS,
        /** Runs in which nothing was drawn, so that more of them would show nothing new. */
        EXACT
    }

    /** Pairs gains that were each measured over a time. */
    public PairedSample(BoundedFixture bounded, double[] own, double[] other, double time, Kind kind) {
        this.bounded = bounded;
        this.own = own;
        this.other = other;
        this.time = time;
        this.kind = kind;
        margin = new ConfidenceMargin(bounded, time);
    }

    /** Returns the last of so many equal parts. */
    public PairedSample ending(int parts) {
        int from = own.length - own.length / parts;
        return new PairedSample(
                bounded,
                Arrays.copyOfRange(own, from, own.length),
                Arrays.copyOfRange(other, from, own.length),
                time,
                kind);
    }

    public Kind kind() {
        return kind;
    }

    public int size() {
        return own.length;
    }

    public boolean identical() {
        return Arrays.equals(own, other);
    }

    /** Returns the policy's own gain. */
    public Estimate ownRatio() {
        return estimateOf(excessOver(-1));
    }

    public Estimate difference() {
        return estimateOf(excessOver(0));
    }

    public double otherMean() {
        return StatUtils.mean(other) / bounded.bound();
    }

    /** Returns the relative change. */
    public double estimate() {
        return difference().mean() / otherMean();
    }

    /** Returns the variance that the difference would have over one unit of time, if it were all white noise. */
    public double noise() {
        return StatUtils.variance(excessOver(0)) * time;
    }

    /** Returns what {@link #noise} would be if the two policies had met different customers. */
    public double unpairedNoise() {
        return (StatUtils.variance(own) + StatUtils.variance(other)) / bounded.bound() / bounded.bound() * time;
    }

    /** Returns whether the relative change is significantly under a limit. */
    public boolean under(double limit, double alpha) {
        return StatUtils.mean(excessOver(limit)) + margin(limit, 1, alpha) < 0;
    }

    /** Returns whether the relative change is significantly at or above a limit. */
    public boolean atLeast(double limit, double alpha) {
        return StatUtils.mean(excessOver(limit)) - margin(limit, -1, alpha) >= 0;
    }

    /** Returns how much rare, rich arrivals could earn without these paths having shown it. */
    public double unseen(double alpha) {
        return kind == Kind.EXACT ? 0 : margin.of(new SamplingError(0, own.length - 1, own.length), 0, alpha);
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
            lower = Math.max(-1, estimate - margin(lower, -1, alpha) / otherMean());
            upper = estimate + margin(upper, 1, alpha) / otherMean();
            if (step > 2 && Math.abs(upper - previous) <= 1e-6 * (upper - estimate)) {
                return Optional.of(new Interval(estimate, Math.min(lower, estimate), upper));
            }
        }
        return Optional.empty();
    }

    /** Returns an upper end for the relative change that is quick and always finite, to rank markets by. */
    public double roughUpperEnd(double alpha) {
        return estimate() + margin(estimate(), 1, alpha) / otherMean();
    }

    /** Returns about how many times these pairs would bring the change's margin on one side down to a goal. */
    public double timesFor(double goal, int side, double alpha) {
        boolean earns = otherMean() > 0;
        double[] excess = excessOver(earns ? estimate() : 0);
        double reach = Math.max(0, side * sizeOfRareEvent(excess));
        return margin.runsFor(
                        goal * (earns ? otherMean() : 1), estimateOf(excess).error(), reach, alpha)
                / own.length;
    }

    private double margin(double change, int side, double alpha) {
        double[] excess = excessOver(change);
        return kind == Kind.EXACT ? 0 : margin.of(estimateOf(excess).error(), side * sizeOfRareEvent(excess), alpha);
    }

    /** A few large deviations to one side are rare events, and there may be more of them than were seen. */
    private static double sizeOfRareEvent(double[] excess) {
        double mean = StatUtils.mean(excess);
        double[] deviations = ArrayMath.tabulate(excess.length, index -> excess[index] - mean);
        double[] squares = ArrayMath.tabulate(excess.length, index -> deviations[index] * deviations[index]);
        double sum = ArrayMath.sum(squares);
        return sum > 0 ? ArrayMath.dot(squares, deviations) / sum : 0;
    }

    /** Returns by how much each of the policy's gains is above the other's, once that is changed by a share. */
    private double[] excessOver(double change) {
        return ArrayMath.tabulate(
                own.length, index -> (own[index] - other[index] - change * other[index]) / bounded.bound());
    }

    private Estimate estimateOf(double[] values) {
        int count = values.length;
        double mean = StatUtils.mean(values);
        double variance = StatUtils.variance(values);
        if (kind == Kind.SEGMENTS && variance > 0) {
            // A slow queue, or a change within the stretch, makes neighbours alike. They then count as fewer.
            double products = ArrayMath.sum(
                    ArrayMath.tabulate(count - 1, index -> (values[index] - mean) * (values[index + 1] - mean)));
            double correlation = Math.max(0, Math.min(MOST_CORRELATION, products / (count - 1) / variance));
            variance *= (1 + correlation) / (1 - correlation);
        }
        return new Estimate(mean, new SamplingError(variance / count, count - 1, count));
    }
}
