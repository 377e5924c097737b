package org.stmatch.logs.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stmatch.internal.Figures;
import org.stmatch.logs.EventLog;
import org.stmatch.market.MarketModel;

/**
 * The data behind {@link EventLog}, in columns and in the order of play. Times count from the start of the span, so a
 * node that was waiting then has an arrival under 0. No end lies past the span.
 *
 * @param streams indexes into the types
 * @param ends the last time at which each row was seen
 * @param roundOff how far apart two times or waits may be and still be the same
 * @param doubts warnings on how the file was read
 */
@SuppressWarnings("ArrayRecordComponent")
public record LogRows(
        LogTypes types,
        double[] arrivals,
        int[] streams,
        double[] ends,
        byte[] outcomes,
        RowDetails details,
        double span,
        double roundOff,
        TimeAxis axis,
        List<String> doubts)
        implements EventLog {
    private static final RowOutcome[] OUTCOMES = RowOutcome.values();
    private static final int NAMES_SHOWN = 5;

    public static LogRows of(EventLog log) {
        if (log instanceof LogRows rows) {
            return rows;
        }
        throw new IllegalArgumentException("a log must come from EventLog.builder() or from a file");
    }

    @Override
    public int size() {
        return streams.length;
    }

    public RowOutcome outcome(int row) {
        return OUTCOMES[outcomes[row]];
    }

    /** Returns how long a row was seen to wait within the span. */
    double waitInSpan(int row) {
        return ends[row] - Math.max(0, arrivals[row]);
    }

    public long count(RowOutcome outcome) {
        return IntStream.range(0, size()).filter(row -> outcome(row) == outcome).count();
    }

    /** Returns how many of each stream arrived within the span. */
    public int[] countsByStream() {
        int[] counts = new int[types.names().size()];
        IntStream.range(0, size()).filter(row -> arrivals[row] >= 0).forEach(row -> counts[streams[row]]++);
        return counts;
    }

    /** Returns the times of one side's arrivals within the span, in order. */
    public double[] arrivalsOf(LogSide side) {
        return arrivalsOf(stream -> (stream < types.firstSide()) == (side.index() == 0));
    }

    double[] arrivalsOf(IntPredicate stream) {
        return IntStream.range(0, size())
                .filter(row -> arrivals[row] >= 0 && stream.test(streams[row]))
                .mapToDouble(row -> arrivals[row])
                .toArray();
    }

    /** Returns the market's stream for each of the log's, or throws if the market lacks one. */
    public int[] streamsIn(MarketModel market) {
        return types.streamsIn(market);
    }

    public LogRows withDoubts(List<String> warnings) {
        return new LogRows(types, arrivals, streams, ends, outcomes, details, span, roundOff, axis, warnings);
    }

    /** Returns the first few names in quotes, and how many more there are. */
    public static String some(List<String> names) {
        return Figures.some(names, NAMES_SHOWN, name -> "\"" + name + "\"");
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LogRows that
                && span == that.span
                && types.equals(that.types)
                && details.equals(that.details)
                && Arrays.equals(arrivals, that.arrivals)
                && Arrays.equals(streams, that.streams)
                && Arrays.equals(ends, that.ends)
                && Arrays.equals(outcomes, that.outcomes);
    }

    @Override
    public int hashCode() {
        return Objects.hash(types, span, size());
    }

    @Override
    public String toString() {
        return "EventLog[" + Figures.count(size(), "row") + " in " + axis.length(span) + "]";
    }
}
