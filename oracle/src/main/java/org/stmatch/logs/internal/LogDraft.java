package org.stmatch.logs.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.stmatch.internal.Figures;
import org.stmatch.internal.RandomStream;
import org.stmatch.internal.Require;
import org.stmatch.internal.StreamKey;

/** A log's rows as they come, before the span is known. */
public final class LogDraft {
    public static final int MOST_ROWS = 20_000_000;

    /** A wait has been through this many roundings, at most. */
    private static final int ROUNDINGS = 4;

    private final Map<String, Integer> offlineNumbers = new HashMap<>();
    private final Map<String, Integer> onlineNumbers = new HashMap<>();
    private double[] arrivals = new double[16];
    private double[] ends = new double[16];
    private int[] types = new int[16];
    private byte[] outcomes = new byte[16];
    private int size;
    private double first = Double.POSITIVE_INFINITY;
    private double last = Double.NEGATIVE_INFINITY;

    /** Adds a row. One that waits until the log stops has an infinite end. */
    public void add(RowOutcome outcome, String type, double arrival, double end) {
        if (!Double.isFinite(arrival)
                || !(end >= arrival)
                || (Double.isInfinite(end) && outcome != RowOutcome.WAITING)) {
            throw new IllegalArgumentException("a row of \"" + type + "\" arrives at " + arrival + " and ends at " + end
                    + "; times must be finite, and no row can end before it arrives");
        }
        if (size == MOST_ROWS) {
            throw new IllegalArgumentException("there are more than " + Figures.count(MOST_ROWS)
                    + " rows, which is the limit; take a shorter period");
        }
        if (size == types.length) {
            int capacity = Math.min(MOST_ROWS, size + size / 2);
            arrivals = Arrays.copyOf(arrivals, capacity);
            ends = Arrays.copyOf(ends, capacity);
            types = Arrays.copyOf(types, capacity);
            outcomes = Arrays.copyOf(outcomes, capacity);
        }
        Map<String, Integer> numbers = outcome == RowOutcome.ONLINE ? onlineNumbers : offlineNumbers;
        types[size] = numbers.computeIfAbsent(Require.name("the name of a type", type), name -> numbers.size());
        arrivals[size] = arrival + 0.0;
        ends[size] = end + 0.0;
        outcomes[size++] = outcome.code();
        first = Math.min(first, arrival);
        last = Math.max(last, Double.isFinite(end) ? end : arrival);
    }

    public int size() {
        return size;
    }

    /** Returns the rows in the span, with times in the axis's unit. */
    public LogRows build(OptionalDouble from, OptionalDouble to, TimeAxis clock) {
        if (size == 0) {
            throw new IllegalArgumentException("the log has no rows; add one for each arrival");
        }
        double start = from.orElse(first);
        double stop = to.orElse(last);
        if (!Double.isFinite(stop - start)) {
            throw new IllegalArgumentException(
                    "the span from " + start + " to " + stop + " is not finite; check from and to");
        }
        int[] rows = IntStream.range(0, size)
                .filter(row -> ends[row] >= start && arrivals[row] <= stop)
                .toArray();
        TimeAxis axis = clock.startingAt(start);
        DoubleUnaryOperator inUnits = time -> (Math.min(time, stop) - start) / axis.ticksPerUnit();
        double span = inUnits.applyAsDouble(stop);
        if (rows.length == 0 || !(span > 0)) {
            throw new IllegalArgumentException("the span from " + axis.moment(0) + " to " + axis.moment(span)
                    + (span > 0 ? " holds no row" : " has no length") + "; the rows run from "
                    + clock.startingAt(first).moment(0) + " to "
                    + clock.startingAt(last).moment(0) + ", so set from and to around them");
        }
        List<String> offline = new ArrayList<>();
        List<String> online = new ArrayList<>();
        int[] offlineStreams =
                streamsByName(offlineNumbers, Arrays.stream(rows).filter(row -> !isOnline(row)), 0, offline);
        int[] onlineStreams =
                streamsByName(onlineNumbers, Arrays.stream(rows).filter(this::isOnline), offline.size(), online);
        IntUnaryOperator stream = row -> (isOnline(row) ? onlineStreams : offlineStreams)[types[row]];
        putInOrder(rows, stream, stop);
        byte[] seen = new byte[rows.length];
        for (int index = 0; index < rows.length; index++) {
            seen[index] = outcomeBy(stop, rows[index]);
        }
        double largest = Math.max(Math.abs(arrivals[rows[0]]), Math.max(Math.abs(start), Math.abs(stop)));
        double longest = span - Math.min(0, inUnits.applyAsDouble(arrivals[rows[0]]));
        return new LogRows(
                List.copyOf(offline),
                List.copyOf(online),
                Arrays.stream(rows)
                        .mapToDouble(row -> arrivals[row])
                        .map(inUnits)
                        .toArray(),
                Arrays.stream(rows).map(stream).toArray(),
                Arrays.stream(rows).mapToDouble(row -> ends[row]).map(inUnits).toArray(),
                seen,
                span,
                ROUNDINGS * Math.max(axis.hasDates() ? 0 : Math.ulp(largest), Math.ulp(longest)),
                axis);
    }

    /** Lists the types that these rows use by name, and returns the stream for each type's number. */
    private int[] streamsByName(Map<String, Integer> numbers, IntStream rows, int firstStream, List<String> names) {
        BitSet used = new BitSet();
        rows.forEach(row -> used.set(types[row]));
        int[] streams = new int[numbers.size()];
        new TreeMap<>(numbers).forEach((name, number) -> {
            if (used.get(number)) {
                streams[number] = firstStream + names.size();
                names.add(name);
            }
        });
        return streams;
    }

    /**
     * Sorts by all that a row holds, so that the order of the file cannot matter. Rows of one side and instant are then
     * shuffled: in sorted order, a node's place in the queue would give its patience away.
     */
    private void putInOrder(int[] rows, IntUnaryOperator stream, double stop) {
        RowOrder.sort(rows, (one, other) -> {
            int order = Double.compare(arrivals[one], arrivals[other]);
            order = order != 0 ? order : stream.applyAsInt(one) - stream.applyAsInt(other);
            order = order != 0 ? order : Double.compare(Math.min(stop, ends[one]), Math.min(stop, ends[other]));
            return order != 0 ? order : outcomeBy(stop, one) - outcomeBy(stop, other);
        });
        RandomGenerator random = RandomStream.of(0, StreamKey.TIES);
        int tieStart = 0;
        for (int index = 1; index < rows.length; index++) {
            int row = rows[index];
            if (arrivals[row] == arrivals[rows[tieStart]] && isOnline(row) == isOnline(rows[tieStart])) {
                int place = random.nextInt(tieStart, index + 1);
                rows[index] = rows[place];
                rows[place] = row;
            } else {
                tieStart = index;
            }
        }
    }

    /** Whatever happened after the span, the row was waiting when it stopped. */
    private byte outcomeBy(double stop, int row) {
        return ends[row] > stop ? RowOutcome.WAITING.code() : outcomes[row];
    }

    private boolean isOnline(int row) {
        return outcomes[row] == RowOutcome.ONLINE.code();
    }
}
