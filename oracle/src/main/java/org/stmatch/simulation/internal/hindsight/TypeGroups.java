package org.stmatch.simulation.internal.hindsight;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.stmatch.internal.ArrayMath;
import org.stmatch.market.internal.DirectedPool;
import org.stmatch.simulation.internal.ArrivalTable;

/** Cuts a pool's types into groups of neighbours, so that few nodes of one group wait at a time. */
final class TypeGroups {
    /** Up to so many waiting nodes, all types stay together. */
    private static final double MOST_WAITING_UNCUT = 150;

    private static final double WAITING_IN_GROUP = 60;

    private TypeGroups() {}

    /** Returns the number of each type's group. They count from 0. */
    static int[] of(DirectedPool pool, ArrivalTable path) {
        int types = pool.offlineTypes().size();
        double[] waiting = new double[types];
        for (int row = 0; row < path.size(); row++) {
            waiting[path.streams()[row]] += (double) (path.lastRowMet(row) - row) / path.size();
        }
        int[] groups = new int[types];
        if (ArrayMath.sum(waiting) <= MOST_WAITING_UNCUT) {
            return groups;
        }
        Arrays.fill(groups, -1);
        int group = 0;
        double filled = 0;
        for (int start = 0; start < types; start++) {
            Deque<Integer> open = new ArrayDeque<>(List.of(start));
            while (!open.isEmpty() && filled < WAITING_IN_GROUP) {
                int type = open.poll();
                if (groups[type] < 0) {
                    groups[type] = group;
                    filled += waiting[type];
                    pool.edgesOfOnline(type).forEach(edge -> open.add(edge.offline()));
                }
            }
            if (filled >= WAITING_IN_GROUP) {
                group++;
                filled = 0;
            }
        }
        return groups;
    }
}
