package org.stmatch.logs.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.Figures;
import org.stmatch.internal.SortedSearch;

/**
 * Tests whether a log's arrivals come at a constant rate over its whole span.
 *
 * @param step to which the log's times were rounded, or 0
 */
record ArrivalWarnings(LogRows log, double step) {
    /** A silence or an idle edge that is a smaller share of the span moves no rate enough to matter. */
    private static final double LEAST_SHARE = 0.02;

    /** The same for the standard deviation of a rate over time, as a share of its mean. */
    private static final double LEAST_SWING = 0.1;

    private static final int LEAST_PER_BIN = 5;
    private static final int LEAST_BINS = 4;
    private static final int MOST_BINS = 1 << 16;
    private static final int TYPES_TESTED = 8;

    /** Counts in bins of one width: their variance over their mean, and how far the rate itself must vary for that. */
    private record Dispersion(String who, double width, double ratio, double swing) {}

    /** Returns the signs that the span is longer than the recording. */
    Stream<String> idleEnds() {
        return Stream.of(lateStart(), earlyStop()).flatMap(Optional::stream);
    }

    /** Nodes that were already waiting when recording began stretch the span back to their arrivals. */
    private Optional<String> lateStart() {
        boolean pool = log.types().everyoneWaits();
        // Each of these rows has its own chance to end early on. Two that are matched end together.
        long chances = pool
                ? log.count(RowOutcome.ABANDONED) + log.count(RowOutcome.MATCHED) / 2
                : log.arrivalsOf(LogSide.ONLINE).length;
        double first = IntStream.range(0, log.size())
                .filter(row -> log.outcome(row) != RowOutcome.UNKNOWN)
                .mapToDouble(row -> log.ends()[row])
                .min()
                .orElse(0);
        return Optional.of("nothing ends" + (pool ? "" : " and no online row arrives") + " in the first "
                        + Figures.percent(first / log.span(), 0)
                        + " of the log. If recording began later, the arrival rates are too"
                        + " low; set from to its start, at or before "
                        + log.axis().moment(first))
                .filter(text -> isLongWithoutArrivals(first - (pool ? usualWait() : 0), (int) chances, 1));
    }

    /** Where everyone waits, even a log that starts empty shows no end until someone has waited so long. */
    private double usualWait() {
        double[] waits = IntStream.range(0, log.size())
                .filter(row -> log.outcome(row) != RowOutcome.UNKNOWN)
                .mapToDouble(row -> log.ends()[row] - log.arrivals()[row])
                .toArray();
        return ArrayMath.sum(waits) / Math.max(1, waits.length);
    }

    /** A log that was cut by arrival goes on until its last node has left. */
    private Optional<String> earlyStop() {
        double last = Math.max(0, log.arrivals()[log.size() - 1]);
        return Optional.of("no one arrives in the last " + Figures.percent(1 - last / log.span(), 0)
                        + " of the log. If arrivals were not recorded then, their rates"
                        + " are too low; set to at or after "
                        + log.axis().moment(last))
                .filter(text -> isLongWithoutArrivals(log.span() - last, log.size() - 1, 1));
    }

    private boolean isLongWithoutArrivals(double length, int arrivals, int tries) {
        return length >= LEAST_SHARE * log.span() && isUnlikelyGap(length, arrivals, tries);
    }

    private boolean isUnlikelyGap(double length, int arrivals, int tries) {
        return length > step
                && arrivals * StrictMath.log1p(-(length - step) / log.span())
                        < StrictMath.log(FitWarnings.LEVEL / tries);
    }

    Optional<String> silences() {
        double[] events = DoubleStream.concat(
                        Arrays.stream(log.arrivals()).filter(time -> time >= 0), Arrays.stream(log.ends()))
                .sorted()
                .toArray();
        // An online row may be the very match that ends an offline one, but arrivals are independent of each other.
        int arrivals = Arrays.stream(log.countsByStream()).sum();
        double shortest = log.span() / Math.max(1, arrivals);
        int count = 0;
        double total = 0;
        double longest = 0;
        double longestStart = 0;
        for (int index = 0; index < events.length; index++) {
            double start = index == 0 ? 0 : events[index - 1];
            double gap = events[index] - start;
            if (gap > shortest && isUnlikelyGap(gap, arrivals - 1, arrivals)) {
                count++;
                total += gap;
                longestStart = gap > longest ? start : longestStart;
                longest = Math.max(longest, gap);
            }
        }
        if (total < LEAST_SHARE * log.span()) {
            return Optional.empty();
        }
        return Optional.of("long silences: there is no event for " + log.axis().length(total) + " of the "
                + log.axis().length(log.span())
                + " (" + (count == 1 ? "" : Figures.count(count) + " times, the longest ") + "from "
                + log.axis().moment(longestStart)
                + "). If the market was closed then, the fitted arrival rates are too low for its open hours; fit one"
                + " open stretch with from and to, or rely on the replay");
    }

    Optional<String> rushHours() {
        int[] counts = log.countsByStream();
        Stream<Dispersion> sides = log.types().sides().stream()
                .flatMap(side -> dispersions(side.word() + " arrivals", log.arrivalsOf(side)));
        // A side can be steady while its mix of types is not.
        Supplier<Stream<Dispersion>> types = () -> IntStream.range(0, counts.length)
                .boxed()
                .sorted(Comparator.comparingInt(stream -> -counts[stream]))
                .limit(TYPES_TESTED)
                .flatMap(stream -> dispersions(
                        "arrivals of \"" + log.types().labelOf(stream) + "\"",
                        log.arrivalsOf(other -> other == stream)));
        return mostTelling(sides.toList())
                .or(() -> mostTelling(types.get().toList()))
                .map(found -> "rush hours or seasons: arrivals do not come at a constant rate. Counts of "
                        + found.who + " in periods of "
                        + log.axis().length(found.width) + " have " + Figures.significant(found.ratio, 2)
                        + " times the variance of a steady stream, so the rate swings by about "
                        + Figures.percent(found.swing, 0)
                        + ". The fitted market has neither peaks nor lulls, and can rank policies wrongly; the replay"
                        + " keeps both");
    }

    /** Short periods show the whole swing but are noisy, so this takes the longest that shows most of it. */
    private static Optional<Dispersion> mostTelling(List<Dispersion> found) {
        double largest = found.stream().mapToDouble(Dispersion::swing).max().orElse(0);
        return found.stream()
                .filter(one -> one.swing >= 0.9 * largest)
                .max(Comparator.comparingDouble(Dispersion::width));
    }

    /** Returns the widths of bin at which a chi-squared test finds the rate to vary. */
    private Stream<Dispersion> dispersions(String who, double[] times) {
        List<Double> widths = new ArrayList<>();
        for (int bins = LEAST_BINS; bins <= Math.min(MOST_BINS, times.length / LEAST_PER_BIN); bins *= 2) {
            // Bins of whole steps all hold as many instants.
            widths.add(step > 0 ? step * Math.max(1, Math.floor(log.span() / bins / step)) : log.span() / bins);
        }
        double level = FitWarnings.LEVEL / (2 + TYPES_TESTED) / widths.size();
        return widths.stream().distinct().flatMap(width -> {
            double[] counts = new double[(int) Math.min(2 * MOST_BINS, Math.floor(log.span() / width))];
            Arrays.setAll(
                    counts,
                    bin -> SortedSearch.countUpTo(times, (bin + 1) * width - step / 2)
                            - SortedSearch.countUpTo(times, bin * width - step / 2));
            double mean = StatUtils.mean(counts);
            double ratio = StatUtils.variance(counts, mean) / mean;
            double freedom = counts.length - 1;
            double swing = Math.sqrt((ratio - 1) / mean);
            return freedom > 0
                            && swing >= LEAST_SWING
                            && Gamma.regularizedGammaQ(freedom / 2, ratio * freedom / 2) < level
                    ? Stream.of(new Dispersion(who, width, ratio, swing))
                    : Stream.empty();
        });
    }
}
