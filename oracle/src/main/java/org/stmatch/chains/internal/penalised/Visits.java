package org.stmatch.chains.internal.penalised;

import java.util.Arrays;

/** How long the planner kept each queue at each length, and how many of each table's events it met there. */
final class Visits {
    final double[][] times;
    final double[][] events;

    /** Takes the shape of some penalties. Longer queues count as their last entry. */
    Visits(Penalties shape) {
        times = Arrays.stream(shape.holdings())
                .map(table -> new double[table.length])
                .toArray(double[][]::new);
        events = Arrays.stream(shape.tables())
                .map(table -> new double[table.length])
                .toArray(double[][]::new);
    }

    void stay(int queue, int length, double time) {
        times[queue][Math.min(length, times[queue].length - 1)] += time;
    }

    void meet(int table, int length) {
        events[table][Math.min(length, events[table].length - 1)]++;
    }
}
