package org.stmatch.simulation.internal;

import java.util.Arrays;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.policy.Queues;

/** Counts by type and edge over many runs. All are whole numbers, so the order of adding does not change them. */
public final class RunTotals {
    /** Waiting times are kept in this many parts of the type's mean patience. */
    private static final double TICKS = 1 << 20;

    private final Market market;
    private final long[] matches;
    private final long[] onlineArrivals;
    private final long[] inspected;
    private final long[] foundNoOne;
    private final long[] abandonments;
    private final long[] waitingTicks;
    private long runs;

    public RunTotals(Market market) {
        this.market = market;
        matches = new long[market.edges().size()];
        onlineArrivals = new long[market.onlineTypes().size()];
        inspected = new long[onlineArrivals.length];
        foundNoOne = new long[onlineArrivals.length];
        abandonments = new long[market.offlineTypes().size()];
        waitingTicks = new long[abandonments.length];
    }

    void addMatch(int edge) {
        matches[edge]++;
    }

    /** Notes whether an arrival that stayed unmatched had a neighbour waiting. */
    void inspect(int online, Queues queues) {
        inspected[online]++;
        for (Edge edge : market.edgesOfOnline(online)) {
            if (queues.size(edge.offline()) > 0) {
                return;
            }
        }
        foundNoOne[online]++;
    }

    void addFinished(Run run) {
        runs++;
        for (int type = 0; type < onlineArrivals.length; type++) {
            onlineArrivals[type] += run.onlineArrivals(type);
        }
        for (int type = 0; type < abandonments.length; type++) {
            abandonments[type] += run.abandonments(type);
            waitingTicks[type] += Math.round(run.waitingTime(type) * departureRate(type) * TICKS);
        }
    }

    void add(RunTotals other) {
        runs += other.runs;
        addTo(matches, other.matches);
        addTo(onlineArrivals, other.onlineArrivals);
        addTo(inspected, other.inspected);
        addTo(foundNoOne, other.foundNoOne);
        addTo(abandonments, other.abandonments);
        addTo(waitingTicks, other.waitingTicks);
    }

    private static void addTo(long[] sums, long[] terms) {
        Arrays.setAll(sums, index -> sums[index] + terms[index]);
    }

    public long runs() {
        return runs;
    }

    public long matches(int edge) {
        return matches[edge];
    }

    public long onlineArrivals(int type) {
        return onlineArrivals[type];
    }

    /** Returns the share of a type's unmatched arrivals that had no neighbour waiting. */
    public double foundNoOneShare(int online) {
        return inspected[online] == 0 ? 1 : (double) foundNoOne[online] / inspected[online];
    }

    public long abandonments(int type) {
        return abandonments[type];
    }

    public double waitingTime(int type) {
        return waitingTicks[type] / TICKS / departureRate(type);
    }

    /** Returns the reward of each online type, over all runs. */
    public double[] onlineRewards() {
        double[] sums = new double[onlineArrivals.length];
        for (int index = 0; index < matches.length; index++) {
            Edge edge = market.edges().get(index);
            sums[edge.online()] += matches[index] * edge.reward();
        }
        return sums;
    }

    private double departureRate(int type) {
        return market.offlineTypes().get(type).departureRate();
    }
}
