package org.stmatch.verification.internal.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.Student;

/**
 * What the probe shows of a change in a figure as the policy grows older, and how far that widens the figure's
 * interval. Figures are shares of the bound, or in a target's scale. See "The probe" in docs/methods.md; DriftTest and
 * CalibrationTest hold the constants.
 *
 * <p>Late spans of the probe are compared with the ordinary runs, with their own twins, and with the probe's first
 * segment. A real change shows in all three comparisons, while each can be misled in its own way. Each gives a largest
 * possible change, and the interval is widened by the smallest of these.
 */
public final class Drift {
    /** The drift before the probe has been played. */
    public static final Drift NONE =
            new Drift(new Estimate(0, new SamplingError(0, 1, 1)), List.of(), new double[0], new double[0]);

    /** A smaller change is covered by widening the interval, and is not worth longer runs. */
    public static final double LARGE = 0.02;

    /** The chance, on each side, that a comparison's margin is too narrow for a change that is there. */
    private static final double MARGIN_TAIL = 0.01;

    /** The chance, on each side, of seeing a change that is not there. It costs time, but no verdict. */
    private static final double ALARM_TAIL = 5e-5;

    /** The last few segments are tested on their own if they lie this many standard errors from the rest. */
    private static final double ODD_ENDING = 3.5;

    /** A difference this small may come from starting with empty queues. */
    private static final double NEGLIGIBLE = 1e-3;

    private final Estimate runs;
    private final double early;

    private final List<Span> spans;
    private final double[] aged;

    /** Each segment less its twin, if all have one. */
    private final double[] differences;

    /** A late figure less an early one. */
    private record Shift(double size, double margin, boolean significant) {
        static final Shift UNKNOWN = new Shift(0, Double.POSITIVE_INFINITY, false);

        /** Returns the largest possible change: the one seen, as much again for what may follow, and the margin. */
        double reach(int direction) {
            return Math.max(0, direction * size + Math.max(0, direction * size) + margin);
        }
    }

    private record Span(Shift fromRuns, Shift fromTwins, Shift fromFirst) {
        boolean confirmed() {
            return fromRuns.significant && fromTwins.significant;
        }

        boolean exceeds(double least) {
            double size = Math.min(Math.abs(fromRuns.size), Math.abs(fromTwins.size));
            return confirmed() && size > least && Math.abs(fromFirst.size) + fromFirst.margin > size / 2;
        }
    }

    private Drift(Estimate runs, List<Span> spans, double[] aged, double[] differences) {
        this.runs = runs;
        early = runs.mean();

        this.spans = spans;
        this.aged = aged;
        this.differences = differences;
    }

    /**
     * Compares the probe with the ordinary runs.
     *
     * @param runs the figure of the ordinary runs
     * @param aged the figure in each segment
     * @param twins the figure in each segment's twin, or an empty array
     * @param compareWithFirstSegment whether segments are so long that the first cannot look like a late one by luck
     */
    public static Drift of(Estimate runs, double[] aged, double[] twins, boolean compareWithFirstSegment) {
        int count = aged.length;
        boolean paired = twins.length == count;
        double[] differences = ArrayMath.tabulate(paired ? count : 0, index -> aged[index] - twins[index]);
        double variance = variance(aged);
        double pairedVariance = variance(differences);
        double freedom = freedom(count);
        double wide = Student.quantile(freedom, MARGIN_TAIL);
        double sure = Student.quantile(freedom, ALARM_TAIL);
        List<Span> spans = new ArrayList<>();
        for (int length = count; length > 0; length /= 2) {
            double level = meanOfLast(length, aged);
            double error = Math.sqrt(variance / length);
            // Beside the whole run and its second half, an ending that stands out is a span too.
            if (length >= count / 2 || Math.abs(level - meanOfLast(count, aged)) > ODD_ENDING * error + NEGLIGIBLE) {
                double fromRuns = level - runs.mean();
                double bothErrors = Math.sqrt(error * error + runs.error().variance());
                spans.add(new Span(
                        new Shift(fromRuns, wide * error, Math.abs(fromRuns) > sure * bothErrors + NEGLIGIBLE),
                        paired
                                ? shift(meanOfLast(length, differences), Math.sqrt(pairedVariance / length), wide, sure)
                                : Shift.UNKNOWN,
                        compareWithFirstSegment
                                ? shift(level - aged[0], Math.sqrt(variance + error * error), wide, sure)
                                : Shift.UNKNOWN));
            }
        }
        return new Drift(runs, spans, aged, differences);
    }

    /** Returns an interval's lower end, lowered by the largest loss that the probe cannot rule out. */
    public double lowerEnd(double end) {
        return moved(end, -1);
    }

    public double upperEnd(double end) {
        return moved(end, 1);
    }

    /**
     * Returns a lower end for the figure in the probe's last segments that holds at a given level, which those above
     * need not do.
     *
     * @param margin gives the margin of a mean of segments at that level
     */
    public double lowerEndOfLast(int length, ToDoubleFunction<SamplingError> margin) {
        SamplingError ofRuns = runs.error();
        // A segment is as noisy as an ordinary run, whose noise is better known, unless the segments show more.
        double variance = Math.max(ofRuns.variance() * ofRuns.runs(), varianceForLast(length, aged)) / length;
        double byLevel =
                meanOfLast(length, aged) - margin.applyAsDouble(new SamplingError(variance, ofRuns.freedom(), length));
        if (!paired()) {
            return byLevel;
        }
        double ofTwins = varianceForLast(length, differences) / length;
        double freedom = ofTwins > ofRuns.variance() ? freedom(aged.length) : ofRuns.freedom();
        return Math.max(
                byLevel,
                early
                        + meanOfLast(length, differences)
                        - margin.applyAsDouble(new SamplingError(ofTwins + ofRuns.variance(), freedom, length)));
    }

    /** Returns the drift that would show if every twin earned what its segment does. */
    public Drift withEqualTwins() {
        return of(runs, aged, aged, false);
    }

    public int segments() {
        return aged.length;
    }

    /** Returns how much of an interval's margin no number of ordinary runs would remove. */
    public double unresolved() {
        return Math.max(early - lowerEnd(early), upperEnd(early) - early);
    }

    /** Returns whether every segment has its twin. */
    public boolean paired() {
        return differences.length > 0;
    }

    /** Returns whether the probe differs from the ordinary runs, by its age or by a draw in {@code start}. */
    public boolean suspected() {
        return spans.stream().anyMatch(span -> span.fromRuns.significant);
    }

    /** Returns whether the twins point to a loss with age, even if too faintly for an alarm. */
    public boolean hintsAtLoss() {
        return spans.stream().anyMatch(span -> span.fromTwins.size + span.fromTwins.margin < 0);
    }

    /** Returns whether the twins show that age is the cause. */
    public boolean confirmed() {
        return spans.stream().anyMatch(Span::confirmed);
    }

    /** Returns whether age is confirmed to have changed the figure by more than some size. */
    public boolean exceeds(double size) {
        return spans.stream().anyMatch(span -> span.exceeds(size));
    }

    /** Returns how many segments came before the step that best explains their differences from their twins. */
    public int segmentsBeforeChange() {
        int best = 0;
        double mostExplained = 0;
        double sum = 0;
        for (int first = differences.length - 1; first >= 0; first--) {
            sum += differences[first];
            double explained = sum * sum / (differences.length - first);
            if (explained > mostExplained) {
                mostExplained = explained;
                best = first;
            }
        }
        return best;
    }

    public double early() {
        return early;
    }

    /** Returns the figure in the span that differs most from the early one. */
    public double late() {
        return early
                + spans.stream()
                        .map(span -> span.fromRuns.size)
                        .max(Comparator.comparingDouble(Math::abs))
                        .orElse(0.0);
    }

    private double moved(double end, int direction) {
        double reach = 0;
        for (Span span : spans) {
            // The late level has an interval of its own, so this comparison adds only what lies beyond the given end.
            double beyond = Math.max(0, span.fromRuns.reach(direction) - Math.max(0, direction * (end - early)));
            reach = Math.max(
                    reach,
                    Math.min(beyond, Math.min(span.fromTwins.reach(direction), span.fromFirst.reach(direction))));
        }
        return end + direction * reach;
    }

    private static Shift shift(double size, double error, double wide, double sure) {
        return new Shift(size, wide * error, Math.abs(size) > sure * error + NEGLIGIBLE);
    }

    private static double varianceForLast(int length, double[] values) {
        return Math.max(variance(values), variance(Arrays.copyOfRange(values, values.length - length, values.length)));
    }

    private static double freedom(int count) {
        return (count - 1) * 2.0 / 3;
    }

    private static double meanOfLast(int length, double[] values) {
        return StatUtils.mean(values, values.length - length, length);
    }

    /** Uses the differences between neighbours, so that a change of level is not taken for noise. */
    private static double variance(double[] values) {
        double sum = 0;
        for (int index = 1; index < values.length; index++) {
            sum += (values[index] - values[index - 1]) * (values[index] - values[index - 1]);
        }
        return sum / (2.0 * Math.max(1, values.length - 1));
    }
}
