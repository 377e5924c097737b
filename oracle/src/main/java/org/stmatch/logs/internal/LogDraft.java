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
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stmatch.internal.Figures;
import org.stmatch.internal.RandomStream;
import org.stmatch.internal.Require;
import org.stmatch.internal.StreamKey;
import org.stmatch.market.internal.MarketParts;

/** A log's rows as they come, before the span is known. */
public final class LogDraft {
    public static final int MOST_ROWS = 20_000_000;

    /** A wait has been through this many roundings, at most. */
    private static final int ROUNDINGS = 4;

    private final List<Map<String, Integer>> numbersBySide = List.of(new HashMap<>(), new HashMap<>());
    private final DetailsDraft details;
    private MarketParts.Form form = MarketParts.Form.ONE_SIDED;
    private double[] arrivals = new double[16];
    private double[] ends = new double[16];

    /** Twice the number of the type on its side, plus the index of that side. */
    private int[] types = new int[16];

    private byte[] outcomes = new byte[16];
    private int size;
    private double first = Double.POSITIVE_INFINITY;
    private double last = Double.NEGATIVE_INFINITY;

    public LogDraft(DetailsDraft details) {
        this.details = details;
    }

    /** Adds a row. One that waits until the log stops has an infinite end. */
    public void add(LogSide side, RowOutcome outcome, String type, double arrival, double end) {
        if (size > 0 && side.form() != form) {
            throw new IllegalArgumentException(
                    "a row of \"" + type + "\" is " + side.word() + ", but those before it are " + LogSide.wordsOf(form)
                            + "; a log has offline and online rows, or left and right ones, or pool rows alone");
        }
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
        form = side.form();
        Map<String, Integer> numbers = numbersBySide.get(side.index());
        types[size] = side.index()
                + 2 * numbers.computeIfAbsent(Require.name("the name of a type", type), name -> numbers.size());
        arrivals[size] = arrival + 0.0;
        ends[size] = end + 0.0;
        outcomes[size++] = outcome.code();
        first = Math.min(first, arrival);
        last = Math.max(last, Double.isFinite(end) ? end : arrival);
    }

    public int size() {
        return size;
    }

    /** Returns the time from the first arrival to the last that any row shows. */
    public double extent() {
        return last - first;
    }

    /** Returns the arrival and, unless that is the same or unknown, the end of a row. */
    public DoubleStream timesOf(int row) {
        return ends[row] > arrivals[row] && Double.isFinite(ends[row])
                ? DoubleStream.of(arrivals[row], ends[row])
                : DoubleStream.of(arrivals[row]);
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
                    + clock.momentAt(first) + " to "
                    + clock.momentAt(last) + ", so set from and to around them");
        }
        List<String> names = new ArrayList<>();
        int[] streams = new int
                [2 * Math.max(numbersBySide.get(0).size(), numbersBySide.get(1).size())];
        BitSet used = new BitSet();
        Arrays.stream(rows).forEach(row -> used.set(types[row]));
        listTypes(0, used, names, streams);
        int firstTypes = names.size();
        listTypes(1, used, names, streams);
        IntUnaryOperator stream = row -> streams[types[row]];
        putInOrder(rows, stream, stop);
        byte[] seen = new byte[rows.length];
        for (int index = 0; index < rows.length; index++) {
            seen[index] = outcomeBy(stop, rows[index]);
        }
        double largest = Math.max(Math.abs(arrivals[rows[0]]), Math.max(Math.abs(start), Math.abs(stop)));
        double longest = span - Math.min(0, inUnits.applyAsDouble(arrivals[rows[0]]));
        return new LogRows(
                new LogTypes(form, List.copyOf(names), firstTypes),
                Arrays.stream(rows)
                        .mapToDouble(row -> arrivals[row])
                        .map(inUnits)
                        .toArray(),
                Arrays.stream(rows).map(stream).toArray(),
                Arrays.stream(rows).mapToDouble(row -> ends[row]).map(inUnits).toArray(),
                seen,
                details.build(rows, size),
                span,
                ROUNDINGS * Math.max(axis.hasDates() ? 0 : Math.ulp(largest), Math.ulp(longest)),
                axis,
                List.of());
    }

    /** Adds a side's used types to the names, in their order, and notes the stream of each. */
    private void listTypes(int side, BitSet used, List<String> names, int[] streams) {
        new TreeMap<>(numbersBySide.get(side)).forEach((name, number) -> {
            if (used.get(2 * number + side)) {
                streams[2 * number + side] = names.size();
                names.add(name);
            }
        });
    }

    /**
     * Sorts by all that a row holds, so that the order of the file cannot matter. Waiting rows of one instant, and
     * online ones, are then shuffled: in sorted order, a node's place in the queue would give its patience away.
     */
    private void putInOrder(int[] rows, IntUnaryOperator stream, double stop) {
        RowOrder.sort(rows, (one, other) -> {
            int order = Double.compare(arrivals[one], arrivals[other]);
            order = order != 0 ? order : stream.applyAsInt(one) - stream.applyAsInt(other);
            order = order != 0 ? order : Double.compare(Math.min(stop, ends[one]), Math.min(stop, ends[other]));
            order = order != 0 ? order : outcomeBy(stop, one) - outcomeBy(stop, other);
            return order != 0 ? order : details.compareAttributes(one, other);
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
