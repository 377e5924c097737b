package org.stmatch.simulation.internal.hindsight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.market.internal.DirectedPool;
import org.stmatch.simulation.internal.ArrivalTable;

/**
 * For each arrival, the nodes and groups of nodes that it could take, best reward first. Searches stay near in
 * time, so lists are made when they are needed and dropped when they take too much room.
 */
final class CandidateLists {
    /** A set of up to so many nodes is listed node by node, which is quicker than a heap. */
    private static final int LARGEST_LISTED_SET = 4;

    private static final int MOST_ENTRIES = 1 << 22;
    private static final long STEPS_PER_EDGE = 10;

    /** A node, or the complement of a group's number. */
    int[] candidates = new int[1024];

    long[] rewards = new long[1024];

    private final int[] onlineTypes;
    private final int[][] neighbours;
    private final long[][] edgeRewards;
    private final PresenceTree[] trees;
    /** By type; empty unless arrivals wait. */
    private final LaterNodes[] later;

    private final int[] arrivalRows;
    /** For each arrival that waits, the last row that comes before it leaves. */
    private final int[] lastRows;

    private final long[] ranks;
    private final int[] starts;
    private final int[] ends;
    private final Map<Long, Integer> groupNumbers = new HashMap<>();
    private final List<NodeGroup> groups = new ArrayList<>();
    private int entries;
    private int groupedNodes;
    private int earliestListed;
    private long steps;

    CandidateLists(Market market, ArrivalTable path, PathNodes nodes, double rewardUnit, long[] ranks) {
        this.ranks = ranks;
        int offlineTypes = market.offlineTypes().size();
        arrivalRows = nodes.arrivalRows();
        int firstStream = DirectedPool.firstLaterStream(market);
        onlineTypes = Arrays.stream(arrivalRows)
                .map(row -> path.streams()[row] - firstStream)
                .toArray();
        neighbours = new int[market.onlineTypes().size()][];
        edgeRewards = new long[neighbours.length][];
        for (int type = 0; type < neighbours.length; type++) {
            List<Edge> paid = market.edgesOfOnline(type).stream()
                    .filter(edge -> edge.reward() > 0)
                    .toList();
            neighbours[type] = paid.stream().mapToInt(Edge::offline).toArray();
            edgeRewards[type] = paid.stream()
                    .mapToLong(edge -> Math.round(edge.reward() / rewardUnit))
                    .toArray();
        }
        IntStream.Builder[] byType = new IntStream.Builder[offlineTypes];
        Arrays.setAll(byType, type -> IntStream.builder());
        for (int node = 0; node < ranks.length; node++) {
            byType[path.streams()[nodes.nodeRows()[node]]].add(node);
        }
        List<int[]> nodesByType =
                Arrays.stream(byType).map(ofType -> ofType.build().toArray()).toList();
        trees = nodesByType.stream()
                .map(ofType -> new PresenceTree(ofType, nodes))
                .toArray(PresenceTree[]::new);
        later = nodesByType.stream()
                .filter(ofType -> nodes.arrivalsWait())
                .map(ofType -> new LaterNodes(ofType, nodes))
                .toArray(LaterNodes[]::new);
        lastRows = nodes.arrivalsWait()
                ? Arrays.stream(arrivalRows).map(path::lastRowMet).toArray()
                : new int[0];
        starts = new int[onlineTypes.length];
        ends = new int[onlineTypes.length];
        Arrays.fill(starts, -1);
    }

    /** Returns where an arrival's list starts. Making the list may replace the two arrays. */
    int start(int arrival) {
        if (starts[arrival] < 0) {
            starts[arrival] = entries;
            int[] types = neighbours[onlineTypes[arrival]];
            for (int edge = 0; edge < types.length; edge++) {
                addPresent(arrival, types[edge], edgeRewards[onlineTypes[arrival]][edge]);
                if (later.length > 0) {
                    addLater(arrival, types[edge], edgeRewards[onlineTypes[arrival]][edge]);
                }
            }
            ends[arrival] = entries;
            steps += STEPS_PER_EDGE * types.length;
            earliestListed = Math.min(earliestListed, arrival);
        }
        return starts[arrival];
    }

    int end(int arrival) {
        return ends[arrival];
    }

    /** Returns the work of making lists so far, in the solver's steps. */
    long steps() {
        return steps;
    }

    NodeGroup group(int number) {
        return groups.get(number);
    }

    /** Makes room before the search for an arrival, when all lists so far are of earlier ones. */
    void dropIfLarge(int arrival) {
        if (entries + groupedNodes > MOST_ENTRIES) {
            Arrays.fill(starts, earliestListed, arrival, -1);
            earliestListed = arrival;
            entries = 0;
            groupedNodes = 0;
            groups.clear();
            groupNumbers.clear();
        }
    }

    private void addPresent(int arrival, int type, long reward) {
        PresenceTree tree = trees[type];
        int set = tree.lowestSet(arrival);
        for (int level = 0; level < tree.height() && set > 0; level++, set /= 2) {
            if (tree.size(set) > LARGEST_LISTED_SET) {
                int ofSet = set;
                addGroup((long) set * trees.length + type, tree.size(set), index -> tree.member(ofSet, index), reward);
            } else {
                for (int index = 0; index < tree.size(set); index++) {
                    add(tree.member(set, index), reward);
                }
            }
        }
    }

    /** Cuts the range into blocks that start at a multiple of their size, so that many arrivals share each. */
    private void addLater(int arrival, int type, long reward) {
        LaterNodes nodes = later[type];
        int place = nodes.placeAfter(arrivalRows[arrival]);
        int end = nodes.placeAfter(lastRows[arrival]);
        while (place < end) {
            int start = place;
            int size = Integer.lowestOneBit(start | Integer.highestOneBit(end - start));
            if (size > LARGEST_LISTED_SET) {
                // Its middle tells a block from all others, and the complement from the sets of the trees.
                addGroup(
                        ~((long) (start + size / 2) * trees.length + type),
                        size,
                        index -> nodes.node(start + index),
                        reward);
                place += size;
            } else {
                add(nodes.node(place++), reward);
            }
        }
    }

    private void addGroup(long key, int size, IntUnaryOperator members, long reward) {
        int number = groupNumbers.computeIfAbsent(key, unused -> {
            groups.add(new NodeGroup(size, members, ranks));
            groupedNodes += size;
            return groups.size() - 1;
        });
        add(~number, reward);
    }

    private void add(int candidate, long reward) {
        if (entries == candidates.length) {
            candidates = Arrays.copyOf(candidates, entries + entries / 2);
            rewards = Arrays.copyOf(rewards, candidates.length);
        }
        candidates[entries] = candidate;
        rewards[entries++] = reward;
    }
}
