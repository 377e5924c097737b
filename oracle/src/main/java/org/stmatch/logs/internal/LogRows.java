package org.stmatch.logs.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stmatch.internal.Figures;
import org.stmatch.logs.EventLog;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;
import org.stmatch.market.OnlineType;

/**
 * The data behind {@link EventLog}, in columns and in the order of play. Times count from the start of the span, so a
 * node that was waiting then has an arrival under 0. No end lies past the span.
 *
 * @param streams an index into the offline types, or their number plus an index into the online types
 * @param ends the last time at which each row was seen
 * @param roundOff how far apart two times or waits may be and still be the same
 */
@SuppressWarnings("ArrayRecordComponent")
public record LogRows(
        List<String> offlineTypes,
        List<String> onlineTypes,
        double[] arrivals,
        int[] streams,
        double[] ends,
        byte[] outcomes,
        double span,
        double roundOff,
        TimeAxis axis)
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

    public long count(RowOutcome outcome) {
        return IntStream.range(0, size()).filter(row -> outcome(row) == outcome).count();
    }

    /** Returns how many of each stream arrived within the span. */
    public int[] countsByStream() {
        int[] counts = new int[offlineTypes.size() + onlineTypes.size()];
        IntStream.range(0, size()).filter(row -> arrivals[row] >= 0).forEach(row -> counts[streams[row]]++);
        return counts;
    }

    /** Returns the times of one side's arrivals within the span, in order. */
    public double[] arrivalsOf(boolean online) {
        return arrivalsOf(stream -> (stream >= offlineTypes.size()) == online);
    }

    double[] arrivalsOf(IntPredicate stream) {
        return IntStream.range(0, size())
                .filter(row -> arrivals[row] >= 0 && stream.test(streams[row]))
                .mapToDouble(row -> arrivals[row])
                .toArray();
    }

    public String nameOf(int stream) {
        return stream < offlineTypes.size() ? offlineTypes.get(stream) : onlineTypes.get(stream - offlineTypes.size());
    }

    /** Returns the market's stream for each of the log's, or throws if the market lacks one. */
    public int[] streamsIn(Market market) {
        return IntStream.concat(
                        indexes(
                                "offline",
                                offlineTypes,
                                market.offlineTypes().stream()
                                        .map(OfflineType::name)
                                        .toList()),
                        indexes(
                                        "online",
                                        onlineTypes,
                                        market.onlineTypes().stream()
                                                .map(OnlineType::name)
                                                .toList())
                                .map(index -> market.offlineTypes().size() + index))
                .toArray();
    }

    private static IntStream indexes(String side, List<String> names, List<String> inMarket) {
        Map<String, Integer> places = new HashMap<>();
        inMarket.forEach(name -> places.put(name, places.size()));
        List<String> missing =
                names.stream().filter(name -> !places.containsKey(name)).toList();
        if (!missing.isEmpty()) {
            throw new IllegalArgumentException("the log has " + Figures.count(missing.size(), side + " type")
                    + " that the market lacks: " + some(missing) + "; add each to the market, or fit the log again");
        }
        return names.stream().mapToInt(name -> Objects.requireNonNull(places.get(name)));
    }

    /** Returns the first few names in quotes, and how many more there are. */
    public static String some(List<String> names) {
        return Figures.some(names, NAMES_SHOWN, name -> "\"" + name + "\"");
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LogRows that
                && span == that.span
                && offlineTypes.equals(that.offlineTypes)
                && onlineTypes.equals(that.onlineTypes)
                && Arrays.equals(arrivals, that.arrivals)
                && Arrays.equals(streams, that.streams)
                && Arrays.equals(ends, that.ends)
                && Arrays.equals(outcomes, that.outcomes);
    }

    @Override
    public int hashCode() {
        return Objects.hash(offlineTypes, onlineTypes, span, size());
    }

    @Override
    public String toString() {
        return "EventLog[" + Figures.count(size(), "row") + " in " + axis.length(span) + "]";
    }
}
