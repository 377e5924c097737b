package org.stmatch.simulation.internal.hindsight;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stmatch.market.internal.DirectedPool;
import org.stmatch.simulation.internal.ArrivalTable;

/** A matching among the rows of a pool, while it is being improved. */
final class Mates {
    static final int NONE = -1;

    private final DirectedPool pool;
    private final ArrivalTable path;
    private final int[] mates;

    Mates(DirectedPool pool, ArrivalTable path) {
        this.pool = pool;
        this.path = path;
        mates = new int[path.size()];
        Arrays.fill(mates, NONE);
    }

    /**
     * Rounds a matching between two copies of the rows. That is a set of paths and cycles, and the best of their links
     * earn at least half of it, but for one row of each odd cycle.
     */
    void addRounded(int[] taken) {
        BitSet wasTaken = new BitSet();
        Arrays.stream(taken).filter(row -> row != NONE).forEach(wasTaken::set);
        BitSet seen = new BitSet();
        int[] chain = new int[taken.length];
        for (boolean cycles : new boolean[] {false, true}) {
            for (int start = 0; start < taken.length; start++) {
                int length = 0;
                for (int row = cycles || !wasTaken.get(start) ? start : NONE;
                        row != NONE && !seen.get(row);
                        row = taken[row]) {
                    seen.set(row);
                    chain[length++] = row;
                }
                if (length > 1) {
                    addAlternate(chain, length, cycles);
                }
            }
        }
    }

    /** Pairs a chain's rows off from the start that earns most. A path has two starts, and a cycle one at each row. */
    private void addAlternate(int[] chain, int length, boolean cycle) {
        IntToDoubleFunction link =
                place -> place == length - 1 && !cycle ? 0 : reward(chain[place % length], chain[(place + 1) % length]);
        boolean oddCycle = cycle && length % 2 == 1;
        double[] sums = new double[2];
        for (int place = 0; place < (oddCycle ? length - 1 : length); place++) {
            sums[place % 2] += link.applyAsDouble(place);
        }
        int best = sums[1] > sums[0] ? 1 : 0;
        double most = sums[best];
        for (int start = 2; oddCycle && start < length; start++) {
            sums[start % 2] += link.applyAsDouble(start + length - 3) - link.applyAsDouble(start - 2);
            if (sums[start % 2] > most) {
                best = start;
                most = sums[start % 2];
            }
        }
        for (int place = best; place + 1 < length + (cycle ? best : 0); place += 2) {
            pair(chain[place % length], chain[(place + 1) % length]);
        }
    }

    /**
     * Two matchings differ in chains that do not touch, and each chain is taken from the one that earns more on it.
     * Returns the gain.
     */
    double adoptWhereBetter(List<Blossoms.Pair> pairs) {
        double gained = 0;
        Map<Integer, Integer> offered = new HashMap<>();
        for (Blossoms.Pair pair : pairs) {
            offered.put(pair.one(), pair.other());
            offered.put(pair.other(), pair.one());
        }
        for (Blossoms.Pair pair : pairs) {
            List<Integer> chain = new ArrayList<>();
            double gain = 0;
            Deque<Integer> open = new ArrayDeque<>(List.of(pair.one()));
            while (!open.isEmpty()) {
                int one = open.pop();
                Integer other = offered.remove(one);
                if (other != null) {
                    offered.remove(other);
                    chain.addAll(List.of(one, other));
                    gain += reward(one, other);
                    open.addAll(List.of(of(one), of(other)));
                }
            }
            Set<Integer> rows = new HashSet<>(chain);
            for (int row : chain) {
                int mate = of(row);
                gain -= mate == NONE || (mate < row && rows.contains(mate)) ? 0 : reward(row, mate);
            }
            for (int place = 0; gain > 0 && place < chain.size(); place += 2) {
                pair(chain.get(place), chain.get(place + 1));
            }
            gained += Math.max(0, gain);
        }
        return gained;
    }

    int of(int row) {
        return mates[row];
    }

    /** Matches two rows, and frees their former mates. */
    void pair(int one, int other) {
        free(one);
        free(other);
        mates[one] = other;
        mates[other] = one;
    }

    void free(int row) {
        if (mates[row] != NONE) {
            mates[mates[row]] = NONE;
            mates[row] = NONE;
        }
    }

    /** Returns what two rows would earn together if they met. */
    double reward(int one, int other) {
        int edge = pool.edgeIndex(path.streams()[one], path.streams()[other]);
        return edge < 0 ? 0 : pool.edges().get(edge).reward();
    }

    /** Returns what some rows earn, each with half the reward of its pair. */
    double earned(IntStream rows) {
        return rows.filter(row -> mates[row] != NONE)
                .mapToDouble(row -> reward(row, mates[row]) / 2)
                .reduce(0, Double::sum);
    }

    /** Returns for the later row of each pair the earlier, and -1 for the others. */
    int[] partners() {
        return IntStream.range(0, mates.length)
                .map(row -> mates[row] < row ? mates[row] : NONE)
                .toArray();
    }
}
