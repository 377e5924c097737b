package org.stmatch.chains.internal.penalised;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.stmatch.internal.ArrayMath;

/**
 * Lowers the bound by stochastic gradient steps on the penalties. A planner who meets more events at some lengths than
 * its time there explains is using its foresight, so those events are made dearer. Steps are on the differences between
 * lengths, each scaled by the size of its own recent gradients, and the later iterates are averaged.
 */
final class PenaltyTuner {
    private static final double STEP = 0.01;
    /** The share by which the step size has shrunk at the last step. */
    private static final double DECAY = 0.7;

    private static final double MEMORY = 0.9;
    private static final double FLOOR = 1;

    private final FlatMarket market;
    private final double[] meanJumps;
    private final double[] scales;
    private final Penalties current;
    private final double[][] squares;
    private final double[][] sums;
    private final double[][] times;
    private int steps;
    private double weights;

    PenaltyTuner(FlatMarket market, FirstPenalties first, double[] scales) {
        this.market = market;
        this.scales = scales;
        meanJumps = first.meanJumps;
        current = first.penalties;
        squares = new Visits(current).events;
        Visits totals = new Visits(current);
        sums = totals.events;
        times = totals.times;
    }

    Penalties current() {
        return current;
    }

    /** Takes one step, at a share of the way through all of them. */
    void step(List<Visits> batch, double progress) {
        steps++;
        double weight = progress * progress;
        weights += weight;
        double[][] spent = new double[market.queues][];
        for (int index = 0; index < spent.length; index++) {
            int queue = index;
            spent[queue] = total(batch, visits -> visits.times[queue]);
            Arrays.setAll(times[queue], length -> times[queue][length] + weight * spent[queue][length]);
        }
        for (int index = 0; index < sums.length; index++) {
            int table = index;
            move(
                    table,
                    total(batch, visits -> visits.events[table]),
                    spent[Penalties.queueOfTable(market, table)],
                    STEP * (1 - DECAY * progress));
            Arrays.setAll(sums[table], length -> sums[table][length] + weight * current.tables()[table][length]);
        }
    }

    private void move(int table, double[] met, double[] spent, double step) {
        int kind = Penalties.kindOfTable(market, table);
        double[] excess = new double[met.length];
        Arrays.setAll(excess, length -> met[length] - Penalties.rate(market, kind, length) * spent[length]);
        boolean departures = kind >= market.queues && kind < 2 * market.queues;
        // No planner changes how many arrivals there are in all, so that part of the excess is noise.
        double noise = departures ? 0 : ArrayMath.sum(excess) / ArrayMath.sum(spent);
        double[] changes = new double[met.length];
        double tail = 0;
        for (int length = met.length - 1; length > 0; length--) {
            tail += excess[length] - noise * spent[length];
            squares[table][length] = MEMORY * squares[table][length] + (1 - MEMORY) * tail * tail;
            changes[length] = tail / Math.sqrt(FLOOR + squares[table][length] / (1 - StrictMath.pow(MEMORY, steps)));
        }
        int queue = Penalties.queueOfTable(market, table);
        double size = step
                * (table < 2 * market.queues ? scales[queue] : market.rewards[table - 2 * market.queues])
                / Math.sqrt(1 + market.load(queue));
        double change = 0;
        for (int length = 1; length < met.length; length++) {
            change += size * changes[length];
            current.tables()[table][length] += change;
        }
    }

    /** Returns the average of the later iterates, with levels that keep each kind's mean penalty at what it adds. */
    Penalties result() {
        double[][] tables = new double[sums.length][];
        double[] levels = meanJumps.clone();
        for (int table = 0; table < tables.length; table++) {
            tables[table] = Arrays.stream(sums[table]).map(sum -> sum / weights).toArray();
            double[] spent = times[Penalties.queueOfTable(market, table)];
            if (table < market.queues || table >= 2 * market.queues) {
                levels[Penalties.kindOfTable(market, table)] -=
                        ArrayMath.dot(tables[table], spent) / ArrayMath.sum(spent);
            }
        }
        return new Penalties(tables, levels, current.holdings());
    }

    private static double[] total(List<Visits> batch, Function<Visits, double[]> part) {
        double[] total = part.apply(batch.get(0));
        batch.stream().skip(1).map(part).forEach(more -> Arrays.setAll(total, length -> total[length] + more[length]));
        return total;
    }
}
