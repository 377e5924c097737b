package org.stmatch.logs.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.stmatch.Bracket;
import org.stmatch.internal.ArrayMath;
import org.stmatch.market.Market;

/**
 * How the matcher behind a log served one type. Waits are counted as a run counts them: within the span, and over all
 * the type's rows.
 *
 * @param served the share of its rows that were matched; a range if the log does not tell
 * @param meanWait empty for a type that does not wait, or has a row without an outcome
 * @param longWait the wait that 95% of the rows do not pass
 */
public record LoggedService(Bracket served, Optional<Double> meanWait, Optional<Double> longWait) {
    private static final double LONG = 0.95;

    /** Returns the figures of each stream of the market that has rows. */
    public static Map<Integer, LoggedService> byStream(Market market, LogRows log, LoggedMatches matches) {
        int[] streams = log.streamsIn(market);
        List<DoubleStream.Builder> waits =
                Stream.generate(DoubleStream::builder).limit(streams.length).toList();
        for (int row = 0; row < log.size(); row++) {
            boolean known = log.outcome(row) != RowOutcome.ONLINE && log.outcome(row) != RowOutcome.UNKNOWN;
            waits.get(log.streams()[row]).add(known ? log.waitInSpan(row) : Double.NaN);
        }
        Map<Integer, LoggedService> byStream = new HashMap<>();
        for (int stream = 0; stream < streams.length; stream++) {
            double[] sorted = waits.get(stream).build().sorted().toArray();
            Bracket served = matches.served().get(streams[stream]);
            Optional<Double> mean =
                    Optional.of(ArrayMath.sum(sorted) / sorted.length).filter(Double::isFinite);
            byStream.put(
                    streams[stream],
                    new LoggedService(
                            new Bracket(served.lower() / sorted.length, served.upper() / sorted.length),
                            mean,
                            mean.map(unused -> sorted[(int) Math.ceil(LONG * sorted.length) - 1])));
        }
        return byStream;
    }
}
