package org.stmatch.logs.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.stmatch.internal.SortedSearch;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.market.internal.DirectedPool;

/**
 * Tells from the times alone with which types a row may have been matched. The partner of an offline row arrived when
 * that row ended, or a short delay before. Where everyone waits, the partner was matched at about the same time.
 */
final class LikelyPartners {

    /** The longest delay in a log without dates, in mean gaps between possible partners. */
    private static final double LONGEST_DELAY_IN_GAPS = 0.1;

    /** The nearest partner is not always the true one, so delays may be this many times the longest that was seen. */
    private static final double DELAY_MARGIN = 2;

    /** If a larger share of the matches has no partner at its very instant, one that has may be a coincidence. */
    private static final double MOST_DELAYED = 0.1;

    /** More rows than this within a delay tell little, and take long to look at. */
    private static final int MOST_LOOKED_AT = 256;

    private final Market market;
    private final LogRows log;
    private final int[] marketStreams;
    private final boolean pool;
    private final int[] rows;
    private final double[] times;
    private final double delay;
    private final boolean instantsAreExact;
    private final Map<Long, List<Edge>> atCrowdedInstants = new HashMap<>();

    /** Prepares for the matched rows whose partners the log does not name. */
    LikelyPartners(Market market, LogRows log, int[] matched) {
        this.market = market;
        this.log = log;
        marketStreams = log.streamsIn(market);
        pool = log.types().everyoneWaits();
        rows = pool
                ? matched.clone()
                : IntStream.range(0, log.size())
                        .filter(row -> log.outcome(row) == RowOutcome.ONLINE
                                && log.details().partnerOf(row) < 0)
                        .toArray();
        RowOrder.sort(rows, (one, other) -> Double.compare(log.ends()[one], log.ends()[other]));
        times = Arrays.stream(rows).mapToDouble(row -> log.ends()[row]).toArray();
        double longest = longestDelay(log);
        double[] gaps = Arrays.stream(matched)
                .mapToDouble(row -> gapToNearest(row, longest))
                .filter(gap -> gap > 0)
                .toArray();
        delay = DELAY_MARGIN
                * Arrays.stream(gaps).filter(Double::isFinite).max().orElse(0);
        instantsAreExact = Arrays.stream(gaps).filter(Double::isFinite).count() <= MOST_DELAYED * matched.length;
    }

    /** Returns the longest time between two events that still counts as the delay of one match. */
    static double longestDelay(LogRows log) {
        long partners = log.count(log.types().everyoneWaits() ? RowOutcome.MATCHED : RowOutcome.ONLINE);
        return log.axis().hasDates()
                ? LoggedMatches.LONGEST_DELAY_MICROS / log.axis().ticksPerUnit()
                : LONGEST_DELAY_IN_GAPS * log.span() / (double) Math.max(1, partners);
    }

    /** Returns the edges along which a row may have been matched, or none if the times do not tell. */
    List<Edge> edgesOf(int row) {
        List<Edge> atInstant = edgesWithin(row, 0);
        if (instantsAreExact && !atInstant.isEmpty()) {
            return atInstant;
        }
        return edgesWithin(row, delay);
    }

    private List<Edge> edgesWithin(int row, double width) {
        double end = log.ends()[row];
        int from = SortedSearch.countUpTo(times, Math.nextDown(end - width));
        int to = SortedSearch.countUpTo(times, pool ? end + width : end);
        Supplier<List<Edge>> work = () -> IntStream.range(from, to)
                .map(index -> edgeBetween(row, rows[index]))
                .filter(edge -> edge >= 0)
                .distinct()
                .mapToObj(market.edges()::get)
                .toList();
        if (to - from <= MOST_LOOKED_AT) {
            return work.get();
        }
        return times[from] < times[to - 1]
                ? List.of()
                : atCrowdedInstants.computeIfAbsent(
                        (long) from << Integer.SIZE | log.streams()[row], unused -> work.get());
    }

    /** Returns the time to the nearest possible partner, or infinity if there is none within the longest delay. */
    private double gapToNearest(int row, double longest) {
        if (!edgesWithin(row, 0).isEmpty()) {
            return 0;
        }
        int after = SortedSearch.countUpTo(times, log.ends()[row]);
        double gap = gapFrom(after - 1, -1, row, longest);
        return pool ? Math.min(gap, gapFrom(after, 1, row, longest)) : gap;
    }

    private double gapFrom(int start, int step, int row, double longest) {
        for (int index = start;
                index >= 0 && index < times.length && Math.abs(index - start) < MOST_LOOKED_AT;
                index += step) {
            double gap = Math.abs(times[index] - log.ends()[row]);
            if (gap > longest) {
                break;
            }
            if (edgeBetween(row, rows[index]) >= 0) {
                return gap;
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** Returns the edge from a waiting row to another row, or -1. */
    int edgeBetween(int row, int other) {
        int second = marketStreams[log.streams()[other]] - DirectedPool.firstLaterStream(market);
        return row == other ? -1 : market.edgeIndex(marketStreams[log.streams()[row]], second);
    }
}
