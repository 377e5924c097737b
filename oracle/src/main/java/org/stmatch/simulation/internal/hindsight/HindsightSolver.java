package org.stmatch.simulation.internal.hindsight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntPredicate;
import org.stmatch.market.Market;
import org.stmatch.market.internal.DirectedPool;
import org.stmatch.simulation.internal.ArrivalTable;
import org.stmatch.simulation.internal.RewardCeilings;

/**
 * The Hungarian method, with the arrivals of {@link PathNodes} added in order of time. Each node has a price, and each
 * arrival holds a node that leaves it the largest surplus, reward less price. For a new arrival, Dijkstra's search
 * finds the cheapest chain of swaps that ends at a free node, or at an arrival that gives its node up. Prices then rise
 * so that this stays true.
 *
 * <p>Rewards are rounded to whole units, so that equal prices stay equal and ties can end a search early. Nothing here
 * is trusted: {@link ProvedMatching} checks the result with the true rewards.
 */
public final class HindsightSolver {
    /** The largest reward has so many bits, and the rest of a rank breaks ties. */
    private static final int PRICE_BITS = 46;

    private static final int TIE_BITS = 15;
    /** Drawing, indexing and checking a row takes about as long as looking at so many pairs. */
    private static final long STEPS_PER_ROW = 60;

    private static final int STEPS_PER_GROUP = 8;
    private static final int NO_ONE = -1;
    private static final long UNREACHED = Long.MAX_VALUE;

    private final CandidateLists lists;

    /** Each node's price and then its holder's reward, so that the easiest to take comes first among equal prices. */
    private final long[] ranks;

    private final int[] holders;
    private final long[] heldRewards;
    private final int[] nodeOfArrival;
    private final long[] distances;
    private final int[] reachedBy;
    private final long[] reachedWith;

    /** Nodes as complements, so that they come before groups and the latest first. */
    private final MinHeap frontier = new MinHeap(64);

    private final List<NodeGroup> reachedGroups = new ArrayList<>();
    private int[] reached = new int[64];
    private int reachedCount;

    /** The cost of the cheapest chain so far, and its last node. */
    private long leastCost;

    private int lastNode;
    private long steps;

    /**
     * The best matching, and what it cost to find.
     *
     * @param steps about how many pairs were looked at, which unlike the time is the same on every machine
     */
    public record Result(ProvedMatching matching, long steps) {}

    /**
     * What the search found, by row of the path, and not yet checked.
     *
     * @param taken the row of the node that each row took, or -1
     * @param prices a row's price as a node plus, if arrivals wait, its surplus as one
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Assignment(int[] taken, double[] prices, long steps) {
        /** Returns for the later row of each pair the earlier, and -1 for the others. */
        int[] partners() {
            int[] partners = new int[taken.length];
            Arrays.fill(partners, NO_ONE);
            for (int row = 0; row < taken.length; row++) {
                if (taken[row] != NO_ONE) {
                    partners[Math.max(row, taken[row])] = Math.min(row, taken[row]);
                }
            }
            return partners;
        }
    }

    private HindsightSolver(Market market, ArrivalTable path, PathNodes nodes, double rewardUnit) {
        int count = nodes.nodeRows().length;
        ranks = new long[count];
        holders = new int[count];
        heldRewards = new long[count];
        nodeOfArrival = new int[nodes.arrivalRows().length];
        distances = new long[count];
        reachedBy = new int[count];
        reachedWith = new long[count];
        Arrays.fill(holders, NO_ONE);
        Arrays.fill(nodeOfArrival, NO_ONE);
        Arrays.fill(distances, UNREACHED);
        lists = new CandidateLists(market, path, nodes, rewardUnit, ranks);
    }

    /** Returns the best matching on a path, with its proof. In a pool without sides, the two may be a little apart. */
    public static Result solve(Market market, ArrivalTable path) {
        if (market instanceof DirectedPool pool && !pool.pool().isTwoSided()) {
            return GeneralHindsight.solve(pool, path);
        }
        Assignment best = market instanceof DirectedPool pool
                ? assignSides(pool, path, row -> pool.pool().isLeft(path.streams()[row]))
                : assign(market, path, PathNodes.of(path, market.offlineTypes().size()));
        return new Result(ProvedMatching.check(market, path, best.partners(), best.prices()), best.steps());
    }

    /** Finds the best matching between some rows of a pool and the others. */
    static Assignment assignSides(DirectedPool pool, ArrivalTable path, IntPredicate isNode) {
        return assign(pool, path, PathNodes.of(path, isNode.negate(), isNode, true));
    }

    static Assignment assign(Market market, ArrivalTable path, PathNodes nodes) {
        double largest = RewardCeilings.largestReward(market);
        // A power of two, so that whole rewards give exact prices.
        double unit = Math.max(Double.MIN_VALUE, Math.scalb(1.0, Math.getExponent(largest) + 1 - PRICE_BITS));
        HindsightSolver solver = new HindsightSolver(market, path, nodes, unit);
        for (int arrival = 0; arrival < nodes.arrivalRows().length; arrival++) {
            stopIfInterrupted(market);
            solver.add(arrival);
        }
        int[] taken = new int[path.size()];
        double[] prices = new double[path.size()];
        Arrays.fill(taken, NO_ONE);
        for (int node = 0; node < solver.ranks.length; node++) {
            prices[nodes.nodeRows()[node]] += solver.price(node) * unit;
            if (solver.holders[node] != NO_ONE) {
                int holder = nodes.arrivalRows()[solver.holders[node]];
                taken[holder] = nodes.nodeRows()[node];
                prices[holder] += nodes.arrivalsWait() ? (solver.heldRewards[node] - solver.price(node)) * unit : 0;
            }
        }
        return new Assignment(taken, prices, STEPS_PER_ROW * path.size() + solver.steps + solver.lists.steps());
    }

    static void stopIfInterrupted(Market market) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException(
                    "the search for the best matching on " + market.name() + " was interrupted");
        }
    }

    private void add(int arrival) {
        lists.dropIfLarge(arrival);
        long surplus = bestSurplus(arrival);
        if (surplus == 0) {
            return;
        }
        leastCost = surplus;
        lastNode = NO_ONE;
        scan(arrival, surplus);
        while (!frontier.isEmpty() && frontier.topKey() < leastCost) {
            long distance = frontier.topKey();
            int item = frontier.top();
            frontier.removeTop();
            if (item >= 0) {
                openNext(item, distance);
            } else if (distances[~item] == distance) {
                scan(holders[~item], distance + heldRewards[~item] - price(~item));
            }
        }
        finishSearch();
    }

    private long bestSurplus(int arrival) {
        long best = 0;
        for (int entry = lists.start(arrival); entry < lists.end(arrival) && lists.rewards[entry] > best; entry++) {
            int candidate = lists.candidates[entry];
            int node = candidate >= 0 ? candidate : lists.group(~candidate).cheapest();
            best = Math.max(best, lists.rewards[entry] - price(node));
        }
        return best;
    }

    /** Reaches out from an arrival, given its distance plus its surplus. */
    private void scan(int arrival, long offset) {
        int start = lists.start(arrival);
        int end = lists.end(arrival);
        steps += end - start;
        int[] candidates = lists.candidates;
        long[] rewards = lists.rewards;
        for (int entry = start; entry < end && offset - rewards[entry] <= leastCost; entry++) {
            long distance = offset - rewards[entry];
            if (candidates[entry] >= 0) {
                reach(candidates[entry], distance, arrival, rewards[entry]);
                continue;
            }
            NodeGroup group = lists.group(~candidates[entry]);
            if (distance < group.distance) {
                if (group.distance == NodeGroup.UNREACHED) {
                    reachedGroups.add(group);
                }
                group.distance = distance;
                group.arrival = arrival;
                group.reward = rewards[entry];
                reachCheapest(~candidates[entry]);
            }
        }
    }

    /** Moves a group on to its next member, unless it has been reached more cheaply since it was queued. */
    private void openNext(int number, long distance) {
        NodeGroup group = lists.group(number);
        int node = group.cheapest();
        if (node != NO_ONE && group.distance + price(node) == distance) {
            group.takeCheapest();
            reachCheapest(number);
        }
    }

    private void reachCheapest(int number) {
        steps += STEPS_PER_GROUP;
        NodeGroup group = lists.group(number);
        int node = group.cheapest();
        if (node != NO_ONE) {
            reach(node, group.distance, group.arrival, group.reward);
            if (group.distance + price(node) < leastCost) {
                frontier.add(group.distance + price(node), number);
            }
        }
    }

    private void reach(int node, long distanceAtNoPrice, int arrival, long reward) {
        long distance = distanceAtNoPrice + price(node);
        if (distance > leastCost || distance >= distances[node]) {
            return;
        }
        if (distances[node] == UNREACHED) {
            reached = reachedCount < reached.length ? reached : Arrays.copyOf(reached, 2 * reachedCount);
            reached[reachedCount++] = node;
        }
        distances[node] = distance;
        reachedBy[node] = arrival;
        reachedWith[node] = reward;
        // To end here costs the holder's surplus. Among equal costs, the node that leaves first is the one to use up.
        long cost = distanceAtNoPrice + heldRewards[node];
        if (cost < leastCost || (cost == leastCost && node < lastNode)) {
            leastCost = cost;
            lastNode = node;
        }
        if (distance < leastCost) {
            frontier.add(distance, ~node);
        }
    }

    /** Makes the swaps, and raises the prices of the nodes that were nearer than the chain's end. */
    private void finishSearch() {
        if (lastNode != NO_ONE && holders[lastNode] != NO_ONE) {
            nodeOfArrival[holders[lastNode]] = NO_ONE;
        }
        int node = lastNode;
        while (node != NO_ONE) {
            int released = nodeOfArrival[reachedBy[node]];
            holders[node] = reachedBy[node];
            heldRewards[node] = reachedWith[node];
            nodeOfArrival[reachedBy[node]] = node;
            node = released;
        }
        while (reachedCount > 0) {
            node = reached[--reachedCount];
            long price = price(node) + Math.max(0, leastCost - distances[node]);
            long tie = holders[node] == NO_ONE ? 0 : 1 + (heldRewards[node] >> (PRICE_BITS - TIE_BITS + 1));
            ranks[node] = price << TIE_BITS | tie;
            distances[node] = UNREACHED;
        }
        reachedGroups.forEach(NodeGroup::endSearch);
        reachedGroups.clear();
        frontier.clear();
    }

    private long price(int node) {
        return ranks[node] >> TIE_BITS;
    }
}
