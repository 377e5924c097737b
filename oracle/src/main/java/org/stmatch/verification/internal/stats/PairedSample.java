package org.stmatch.verification.internal.stats;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.stmatch.Interval;
import org.stmatch.internal.ArrayMath;
import org.stmatch.verification.internal.bound.BoundedFixture;

/**
 * A figure of a policy and of what it is compared with, on the same sample paths. For gains, a change is a share of the
 * other's gain, and all else is in shares of the bound. For counts of nodes, all is in shares of the arrivals. See
 * "Paired comparisons" in docs/methods.md.
 */
public final class PairedSample {
    private static final int FIELLER_STEPS = 60;

    /** Keeps the variance finite when all segments follow one trend. */
    private static final double MOST_CORRELATION = 0.9;

    private final Scale scale;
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

    /**
     * What the figures are measured in.
     *
     * @param unit divides each figure
     * @param relative whether a change is a share of the other's figure, and not of the unit
     * @param chance is added to every margin
     */
    private record Scale(double unit, boolean relative, ConfidenceMargin margin, double chance) {}

    /** Pairs gains that were each measured over a time. */
    public PairedSample(BoundedFixture bounded, double[] own, double[] other, double time, Kind kind) {
        this(new Scale(bounded.bound(), true, new ConfidenceMargin(bounded, time), 0), own, other, time, kind);
    }

    private PairedSample(Scale scale, double[] own, double[] other, double time, Kind kind) {
        this.scale = scale;
        this.own = own;
        this.other = other;
        this.time = time;
        this.kind = kind;
    }

    /**
     * Pairs counts of nodes, of which more are better. Some nodes must have arrived.
     *
     * @param chance a change that could arise by chance although more of these pairs would all show it
     */
    public static PairedSample ofCounts(
            double[] own, double[] other, double[] arrivals, double chance, double time, Kind kind) {
        double unit = StatUtils.mean(arrivals);
        double change = (StatUtils.mean(own) - StatUtils.mean(other)) / unit;
        // Where more nodes arrived, a change shows in more of them. That is no noise in the share.
        double[] adjusted = ArrayMath.tabulate(own.length, index -> own[index] - change * (arrivals[index] - unit));
        return new PairedSample(
                new Scale(unit, false, new ConfidenceMargin(1 / unit), chance), adjusted, other, time, kind);
    }

    /** Pairs counts as shares of each side's own totals. Neither side's totals may all be 0. */
    public static PairedSample ofShares(
            double[] own,
            double[] ownTotals,
            double[] other,
            double[] otherTotals,
            double chance,
            double time,
            Kind kind) {
        double unit = Math.min(StatUtils.mean(ownTotals), StatUtils.mean(otherTotals));
        return new PairedSample(
                new Scale(unit, false, new ConfidenceMargin(1 / unit), chance),
                outOf(unit, own, ownTotals),
                outOf(unit, other, otherTotals),
                time,
                kind);
    }

    /** Returns the counts as they would be if every total were the unit: the ratio estimator's linear form. */
    private static double[] outOf(double unit, double[] counts, double[] totals) {
        double mean = StatUtils.mean(totals);
        double share = StatUtils.mean(counts) / mean;
        return ArrayMath.tabulate(
                counts.length, index -> unit * (share + (counts[index] - share * totals[index]) / mean));
    }

    /** Returns the last of so many equal parts. */
    public PairedSample ending(int parts) {
        int from = own.length - own.length / parts;
        return new PairedSample(
                scale,
                Arrays.copyOfRange(own, from, own.length),
                Arrays.copyOfRange(other, from, own.length),
                time,
                kind);
    }

    /** Returns whether two changes lie within so many standard errors of each other. */
    public boolean agreesWith(PairedSample another, double standardErrors) {
        return Math.abs(difference().mean() - another.difference().mean())
                <= standardErrors
                        * Math.sqrt(difference().error().variance()
                                + another.difference().error().variance());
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

    /** Returns what a change is a share of. */
    public double base() {
        return scale.relative ? StatUtils.mean(other) / scale.unit : 1;
    }

    /** Returns the relative change. */
    public double estimate() {
        return difference().mean() / base();
    }

    /** Returns the variance that the difference would have over one unit of time, if it were all white noise. */
    public double noise() {
        return StatUtils.variance(excessOver(0)) * time;
    }

    /** Returns what {@link #noise} would be if the two policies had met different customers. */
    public double unpairedNoise() {
        return (StatUtils.variance(own) + StatUtils.variance(other)) / scale.unit / scale.unit * time;
    }

    /** Returns whether the relative change is significantly under a limit. */
    public boolean under(double limit, double alpha) {
        return StatUtils.mean(excessOver(limit)) + margin(limit, 1, alpha) < 0;
    }

    /** Returns whether the relative change is significantly at or above a limit. */
    public boolean atLeast(double limit, double alpha) {
        return StatUtils.mean(excessOver(limit)) - margin(limit, -1, alpha) >= 0;
    }

    /** Returns how large a change on rare arrivals could be without these paths having shown it. */
    public double unseen(double alpha) {
        return scale.chance
                + (kind == Kind.EXACT
                        ? 0
                        : scale.margin.of(new SamplingError(0, own.length - 1, own.length), 0, alpha));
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
            lower = Math.max(-1, estimate - margin(lower, -1, alpha) / base());
            upper = estimate + margin(upper, 1, alpha) / base();
            if (step > 2 && Math.abs(upper - previous) <= 1e-6 * (upper - estimate)) {
                return Optional.of(new Interval(estimate, Math.min(lower, estimate), upper));
            }
        }
        return Optional.empty();
    }

    /** Returns an upper end for the relative change that is quick and always finite, to rank markets by. */
    public double roughUpperEnd(double alpha) {
        return estimate() + margin(estimate(), 1, alpha) / base();
    }

    /** Returns about how many times these pairs would bring the change's margin on one side down to a goal. */
    public double timesFor(double goal, int side, double alpha) {
        boolean earns = base() > 0;
        double[] excess = excessOver(earns ? estimate() : 0);
        double reach = Math.max(0, side * sizeOfRareEvent(excess));
        return scale.margin.runsFor(
                        goal * (earns ? base() : 1), estimateOf(excess).error(), reach, alpha)
                / own.length;
    }

    private double margin(double change, int side, double alpha) {
        double[] excess = excessOver(change);
        return scale.chance
                + (kind == Kind.EXACT
                        ? 0
                        : scale.margin.of(estimateOf(excess).error(), side * sizeOfRareEvent(excess), alpha));
    }

    /** A few large deviations to one side are rare events, and there may be more of them than were seen. */
    private static double sizeOfRareEvent(double[] excess) {
        double mean = StatUtils.mean(excess);
        double[] deviations = ArrayMath.tabulate(excess.length, index -> excess[index] - mean);
        double[] squares = ArrayMath.tabulate(excess.length, index -> deviations[index] * deviations[index]);
        double sum = ArrayMath.sum(squares);
        return sum > 0 ? ArrayMath.dot(squares, deviations) / sum : 0;
    }

    /** Returns by how much each of the policy's figures is above the other's, once that is changed by a share. */
    private double[] excessOver(double change) {
        return ArrayMath.tabulate(
                own.length,
                index -> (own[index] - other[index] - change * (scale.relative ? other[index] : scale.unit))
                        / scale.unit);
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
