package org.stmatch.simulation.internal;

import java.util.Arrays;
import org.stmatch.internal.SortedSearch;

/** A whole path in memory, in the order of play. The columns are those of {@link ArrivalSource.Block}. */
@SuppressWarnings("ArrayRecordComponent")
public record ArrivalTable(double[] times, int[] streams, double[] departures) {
    /** Collects a path's rows, which must come in the order of play. */
    public static final class Builder {
        private ArrivalTable table = new ArrivalTable(new double[2], new int[2], new double[2]);
        private int rows;

        public void add(double time, int stream, double departure) {
            table = rows < table.size() ? table : table.rows(0, rows + rows / 2);
            table.times[rows] = time;
            table.streams[rows] = stream;
            table.departures[rows++] = departure;
        }

        /** Adds all that a source has before a time. */
        public Builder addAll(ArrivalSource source, double end) {
            ArrivalSource.Block block = source.block();
            while (true) {
                int size = source.nextBlock();
                for (int index = 0; index < size; index++) {
                    if (block.times()[index] >= end) {
                        return this;
                    }
                    add(block.times()[index], block.streams()[index], block.departures()[index]);
                }
            }
        }

        public int size() {
            return rows;
        }

        public ArrivalTable build() {
            return table.rows(0, rows);
        }
    }

    public int size() {
        return times.length;
    }

    /** Returns the last row that arrives no later than a waiting row leaves. That may be the row itself. */
    public int lastRowMet(int row) {
        int most = row + 1;
        for (int step = 4; most < times.length && times[most] <= departures[row]; step *= 2) {
            most = (int) Math.min(times.length, (long) most + step);
        }
        return SortedSearch.countUpTo(times, row + 1, most, departures[row]) - 1;
    }

    /** Returns a source that plays this path. */
    public ArrivalSource source(double duration) {
        return new StoredArrivals(
                size(),
                StoredArrivals.capacityFor(size(), row -> Math.max(0, departures[row] - times[row]), duration),
                duration,
                (row, block, index) -> {
                    block.times()[index] = times[row];
                    block.streams()[index] = streams[row];
                    block.departures()[index] = departures[row];
                });
    }

    /** Returns a copy of some rows. */
    public ArrivalTable rows(int from, int to) {
        return new ArrivalTable(
                Arrays.copyOfRange(times, from, to),
                Arrays.copyOfRange(streams, from, to),
                Arrays.copyOfRange(departures, from, to));
    }

    /** Returns a copy of the rows with the given numbers, which must be in order. */
    public ArrivalTable rows(int[] numbers) {
        return new ArrivalTable(
                Arrays.stream(numbers).mapToDouble(row -> times[row]).toArray(),
                Arrays.stream(numbers).map(row -> streams[row]).toArray(),
                Arrays.stream(numbers).mapToDouble(row -> departures[row]).toArray());
    }
}
