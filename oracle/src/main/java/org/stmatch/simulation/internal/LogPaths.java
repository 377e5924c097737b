package org.stmatch.simulation.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.stmatch.internal.RandomStream;
import org.stmatch.logs.internal.LogRows;
import org.stmatch.logs.internal.Outcome;
import org.stmatch.logs.internal.PatienceCurve;
import org.stmatch.logs.internal.Waits;
import org.stmatch.market.Market;

/**
 * The paths of a replay: the log's arrivals, each with the patience that the log gives or a draw in its place. Stored
 * baselines replay these paths, so the order in which numbers are drawn here is part of the baseline format.
 */
public final class LogPaths {
    private static final long PATIENCE_KEY = 6;

    private final Market market;
    private final LogRows log;
    private final int[] marketKinds;
    private final List<PatienceCurve> curves;
    private final int capacity;

    public LogPaths(Market market, LogRows log) {
        this.market = market;
        this.log = log;
        marketKinds = log.kindsIn(market);
        curves = Waits.byType(log).stream().map(PatienceCurve::new).toList();
        capacity = StoredArrivals.capacityFor(log.size(), row -> log.ends()[row] - log.arrivals()[row], log.span());
    }

    /** Returns whether all paths are alike, because every node was seen to abandon or to stay until the end. */
    public boolean drawsNothing() {
        return IntStream.range(0, log.size()).noneMatch(this::isDrawn);
    }

    /**
     * Returns the share of offline rows whose patience comes from the market's rate, because the log shows none so
     * long.
     */
    public double shareExtrapolated() {
        double rows = IntStream.range(0, log.size())
                .filter(this::isDrawn)
                .mapToDouble(row -> log.outcome(row) == Outcome.UNKNOWN
                        ? 1
                        : curves.get(log.kinds()[row]).chancePastEnd(log.ends()[row] - log.arrivals()[row]))
                .reduce(0, Double::sum);
        return rows / (double) Math.max(1, log.size() - log.count(Outcome.ONLINE));
    }

    public ArrivalSource source(long seed, long run) {
        ContinuousSampler exponential = ZigguratSampler.Exponential.of(RandomStream.provider(seed, PATIENCE_KEY, run));
        // A run stops short of its end, so the log's last instant is moved to just before it.
        double last = Math.nextDown(log.span());
        return new StoredArrivals(log.size(), capacity, log.span(), (row, block, index) -> {
            block.times()[index] = Math.max(0, Math.min(last, log.arrivals()[row]));
            block.kinds()[index] = marketKinds[log.kinds()[row]];
            block.departures()[index] = isDrawn(row) ? drawnDeparture(row, exponential.sample()) : log.ends()[row];
        });
    }

    private boolean isDrawn(int row) {
        return log.outcome(row) != Outcome.ONLINE
                && log.outcome(row) != Outcome.ABANDONED
                && log.ends()[row] < log.span();
    }

    private double drawnDeparture(int row, double hazard) {
        int type = log.kinds()[row];
        double rate = market.offlineTypes().get(marketKinds[type]).departureRate();
        double arrival = log.arrivals()[row];
        double patience = log.outcome(row) == Outcome.UNKNOWN
                ? hazard / rate
                : curves.get(type).patience(log.ends()[row] - arrival, hazard, rate);
        // Round-off must not make a node leave just before an arrival of the same instant.
        return arrival + patience + log.roundOff();
    }
}
