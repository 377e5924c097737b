package org.stmatch.simulation.internal;

import java.util.Arrays;
import java.util.List;
import org.stmatch.internal.ArrayMath;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.policy.Queues;
import org.stmatch.simulation.internal.waits.WaitWatch;

/** Counts by type and edge over many runs. All are whole numbers, so the order of adding does not change them. */
public final class RunTotals {

    private final Market market;
    private final boolean partnersShare;
    private final long[] matches;

    private final long[] inspected;
    private final long[] foundNoOne;
    private final long[] inspectedMatches;
    private final long[] passedOverBetter;
    private final long[] abandonments;
    private final ServiceTotals service;
    private long runs;
    private long stoppedTimers;

    public RunTotals(Simulator simulator, WaitWatch watch) {
        market = simulator.scenario().rates();
        partnersShare = simulator.scenario().matching().choose(() -> false, pool -> true);
        matches = new long[market.edges().size()];
        inspected = new long[market.onlineTypes().size()];
        foundNoOne = new long[inspected.length];
        inspectedMatches = new long[inspected.length];
        passedOverBetter = new long[inspected.length];
        abandonments = new long[market.offlineTypes().size()];
        service = new ServiceTotals(simulator, watch);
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

    void addFinished(Run run, long index) {
        runs++;
        stoppedTimers += run.timerHasStopped() ? 1 : 0;
        Arrays.setAll(abandonments, type -> abandonments[type] + run.abandonments(type));
        service.addFinished(run, index);
    }

    void add(RunTotals other) {
        runs += other.runs;
        stoppedTimers += other.stoppedTimers;
        addTo(matches, other.matches);

        addTo(inspected, other.inspected);
        addTo(foundNoOne, other.foundNoOne);
        addTo(inspectedMatches, other.inspectedMatches);
        addTo(passedOverBetter, other.passedOverBetter);
        addTo(abandonments, other.abandonments);
        service.add(other.service);
    }

    static void addTo(long[] sums, long[] terms) {
        Arrays.setAll(sums, index -> sums[index] + terms[index]);
    }

    public long runs() {
        return runs;
    }

    /** Returns the share of runs that ended with {@link Run#timerHasStopped}. */
    public double stoppedTimerShare() {
        return (double) stoppedTimers / (double) Math.max(1, runs);
    }

    public long matches(int edge) {
        return matches[edge];
    }

    public ServiceTotals service() {
        return service;
    }

    public long onlineArrivals(int type) {
        return (long) ArrayMath.sum(service.arrivals(abandonments.length + type));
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
        return ArrayMath.sum(service.waitingTimes(type));
    }

    /** Returns the reward of each online type, over all runs. In a pool, the two partners share a reward. */
    public double[] onlineRewards() {
        double[] sums = new double[inspected.length];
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
}
