package org.stmatch.simulation.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.stmatch.internal.RandomStream;
import org.stmatch.internal.StreamKey;
import org.stmatch.logs.internal.LogRows;
import org.stmatch.logs.internal.PatienceCurve;
import org.stmatch.logs.internal.RowOutcome;
import org.stmatch.logs.internal.Waits;
import org.stmatch.market.Market;

/**
 * The paths of a replay: the log's arrivals, each with the patience that the log gives or a draw in its place. Stored
 * baselines replay these paths, so the order in which numbers are drawn here is part of the baseline format.
 */
public final class LogPaths {
    private final Market market;
    private final LogRows log;
    private final int[] marketStreams;
    private final List<PatienceCurve> curves;
    private final int capacity;
    private final NodeAttributes attributes;

    public LogPaths(Market market, LogRows log) {
        this.market = market;
        this.log = log;
        attributes = NodeAttributes.of(log);
        marketStreams = log.streamsIn(market);
        curves = Waits.byType(log).stream().map(PatienceCurve::new).toList();
        capacity = StoredArrivals.capacityFor(log.size(), row -> log.ends()[row] - log.arrivals()[row], log.span());
    }

    NodeAttributes attributes() {
        return attributes;
    }

    /** Returns whether all paths are alike, because every node was seen to abandon or to stay until the end. */
    public boolean drawsNothing() {
        return IntStream.range(0, log.size()).noneMatch(this::isDrawn);
    }

    /** Returns the share of waiting rows that outlast every wait in the log, and so leave at the market's rate. */
    public double shareExtrapolated() {
        double rows = IntStream.range(0, log.size())
                .filter(this::isDrawn)
                .mapToDouble(row -> log.outcome(row) == RowOutcome.UNKNOWN
                        ? 1
                        : curves.get(log.streams()[row]).chancePastEnd(log.ends()[row] - log.arrivals()[row]))
                .reduce(0, Double::sum);
        return rows / (double) Math.max(1, log.size() - log.count(RowOutcome.ONLINE));
    }

    public ArrivalSource source(long seed, long run) {
        ContinuousSampler exponential =
                ZigguratSampler.Exponential.of(RandomStream.provider(seed, StreamKey.PATIENCE, run));
        // A run stops short of its end, so the log's last instant is moved to just before it.
        double last = Math.nextDown(log.span());
        return new StoredArrivals(log.size(), capacity, log.span(), (row, block, index) -> {
            block.times()[index] = Math.max(0, Math.min(last, log.arrivals()[row]));
            block.streams()[index] = marketStreams[log.streams()[row]];
            block.departures()[index] = isDrawn(row) ? drawnDeparture(row, exponential.sample()) : log.ends()[row];
        });
    }

    private boolean isDrawn(int row) {
        return log.outcome(row) != RowOutcome.ONLINE
                && log.outcome(row) != RowOutcome.ABANDONED
                && log.ends()[row] < log.span();
    }

    private double drawnDeparture(int row, double hazard) {
        int type = log.streams()[row];
        double rate = market.offlineTypes().get(marketStreams[type]).departureRate();
        double arrival = log.arrivals()[row];
        double patience = log.outcome(row) == RowOutcome.UNKNOWN
                ? hazard / rate
                : curves.get(type).patience(log.ends()[row] - arrival, hazard, rate);
        // Round-off must not make a node leave just before an arrival of the same instant.
        return arrival + patience + log.roundOff();
    }
}
