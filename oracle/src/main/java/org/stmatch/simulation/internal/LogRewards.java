package org.stmatch.simulation.internal;

import java.util.Arrays;
import org.stmatch.logs.internal.LogRows;
import org.stmatch.logs.internal.RowOutcome;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.market.internal.DirectedPool;

/**
 * What the matches that a log allows can earn, whatever patience is drawn. An edge counts only for an arrival
 * that an earlier node of its other type could have waited for.
 *
 * @param largest the most that one match can earn
 * @param total the most that all matches can earn
 */
public record LogRewards(double largest, double total) {
    public static LogRewards of(Market market, LogRows log) {
        int offlineTypes = market.offlineTypes().size();
        int[] streams = log.streamsIn(market);
        int firstLaterStream = DirectedPool.firstLaterStream(market);
        double[] presentUntil = new double[offlineTypes];
        Arrays.fill(presentUntil, Double.NEGATIVE_INFINITY);
        double largest = 0;
        double total = 0;
        for (int row = 0; row < log.size(); row++) {
            int stream = streams[log.streams()[row]];
            if (stream >= firstLaterStream) {
                double now = Math.min(Math.nextDown(log.span()), log.arrivals()[row]);
                double best = market.edgesOfOnline(stream - firstLaterStream).stream()
                        .filter(edge -> presentUntil[edge.offline()] >= now)
                        .mapToDouble(Edge::reward)
                        .findFirst()
                        .orElse(0);
                largest = Math.max(largest, best);
                total += best;
            }
            if (stream < offlineTypes) {
                double end = log.outcome(row) == RowOutcome.ABANDONED ? log.ends()[row] : Double.POSITIVE_INFINITY;
                presentUntil[stream] = Math.max(presentUntil[stream], end);
            }
        }
        return new LogRewards(largest, total);
    }
}
