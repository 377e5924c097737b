package org.stmatch.simulation.internal;

import java.util.Arrays;
import java.util.List;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.policy.Queues;
import org.stmatch.simulation.internal.scenario.Scenario;

/** Counts by type and edge over many runs. All are whole numbers, so the order of adding does not change them. */
public final class RunTotals {
    /** Waiting times are kept in this many parts of the type's mean patience. */
    private static final double TICKS = 1 << 20;

    private final Market market;
    private final boolean partnersShare;
    private final long[] matches;
    private final long[] onlineArrivals;
    private final long[] inspected;
    private final long[] foundNoOne;
    private final long[] inspectedMatches;
    private final long[] passedOverBetter;
    private final long[] abandonments;
    private final long[] waitingTicks;
    private long runs;

    public RunTotals(Scenario scenario) {
        market = scenario.rates();
        partnersShare = scenario.matching().choose(() -> false, pool -> true);
        matches = new long[market.edges().size()];
        onlineArrivals = new long[market.onlineTypes().size()];
        inspected = new long[onlineArrivals.length];
        foundNoOne = new long[onlineArrivals.length];
        inspectedMatches = new long[onlineArrivals.length];
        passedOverBetter = new long[onlineArrivals.length];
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

    /** Notes whether a pool's node, matched for less than its best reward, had a better partner waiting. */
    void inspectMatch(int type, double reward, Queues queues) {
        List<Edge> bestFirst = market.edgesOfOnline(type);
        inspectedMatches[type] += bestFirst.get(0).reward() > reward ? 1 : 0;
        for (int index = 0; bestFirst.get(index).reward() > reward; index++) {
            if (queues.size(bestFirst.get(index).offline()) > 0) {
                passedOverBetter[type]++;
                return;
            }
        }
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
        addTo(inspectedMatches, other.inspectedMatches);
        addTo(passedOverBetter, other.passedOverBetter);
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

    /** Returns the share of a type's matches for less than its best reward in which a better partner was waiting. */
    public double passedOverShare(int type) {
        return (double) passedOverBetter[type] / (double) Math.max(1, inspectedMatches[type]);
    }

    public long abandonments(int type) {
        return abandonments[type];
    }

    public double waitingTime(int type) {
        return waitingTicks[type] / TICKS / departureRate(type);
    }

    /** Returns the reward of each online type, over all runs. In a pool, the two partners share a reward. */
    public double[] onlineRewards() {
        double[] sums = new double[onlineArrivals.length];
        for (int index = 0; index < matches.length; index++) {
            Edge edge = market.edges().get(index);
            double reward = matches[index] * edge.reward();
            if (partnersShare) {
                sums[edge.offline()] += reward / 2;
                sums[edge.online()] += reward / 2;
            } else {
                sums[edge.online()] += reward;
            }
        }
        return sums;
    }

    private double departureRate(int type) {
        return market.offlineTypes().get(type).departureRate();
    }
}
