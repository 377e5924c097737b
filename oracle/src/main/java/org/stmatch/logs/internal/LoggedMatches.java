package org.stmatch.logs.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stmatch.Bracket;
import org.stmatch.internal.Figures;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;

/**
 * What the matcher behind a log achieved. Unless the log says who was matched with whom, the figures are ranges.
 *
 * @param gain the matches' reward over the span; with no upper end if some waiting rows have no outcome
 * @param served for each of the market's streams, how many of its rows were matched
 * @param unlinked how many matches joined two types that the market does not link
 */
public record LoggedMatches(long count, Bracket gain, List<Bracket> served, long unlinked) {
    /** A match may be logged so long after the arrival that led to it. */
    public static final double LONGEST_DELAY_MICROS = 120e6;

    /** Returns the figures, unless no row has an outcome. */
    public static Optional<LoggedMatches> of(Market market, LogRows log) {
        if (log.count(RowOutcome.UNKNOWN) + log.count(RowOutcome.ONLINE) == log.size()) {
            return Optional.empty();
        }
        return Optional.of(new Tally(market, log).finish());
    }

    /** Returns words such as "the logged matcher made 120 matches, and earned 3.25 per unit time". */
    public String describe() {
        return "the logged matcher made " + (Double.isFinite(gain.upper()) ? "" : "at least ") + Figures.count(count)
                + (count == 1 ? " match" : " matches") + ", and earned "
                + Figures.range(gain, value -> Figures.significant(value, 4))
                + " per unit time";
    }

    public Optional<String> unlinkedWarning() {
        return Optional.of(Figures.count(unlinked) + " of the log's matches joined types that the fixture does not"
                        + " link, so a replay cannot make them, and logged leaves them"
                        + " out; add those pairs to the rewards, or correct the ids in match")
                .filter(text -> unlinked > 0);
    }

    private static final class Tally {
        private final Market market;
        private final LogRows log;
        private final int[] streams;
        private final boolean pool;
        private final int[] matched;
        private final LikelyPartners partners;

        /** By stream: the rows that were matched for sure, and those that may have been. */
        private final long[] surely;

        private final long[] possibly;

        /** By offline type: the matched rows whose partner may have been any neighbour. */
        private final long[] unexplained;

        private double least;
        private double most;
        private long unlinked;

        Tally(Market market, LogRows log) {
            this.market = market;
            this.log = log;
            streams = log.streamsIn(market);
            pool = log.types().everyoneWaits();
            matched = IntStream.range(0, log.size())
                    .filter(row -> log.outcome(row) == RowOutcome.MATCHED)
                    .toArray();
            partners = new LikelyPartners(
                    market,
                    log,
                    Arrays.stream(matched)
                            .filter(row -> log.details().partnerOf(row) < 0)
                            .toArray());
            unexplained = new long[market.offlineTypes().size()];
            surely = new long[unexplained.length + market.onlineTypes().size()];
            possibly = new long[surely.length];
        }

        LoggedMatches finish() {
            Arrays.stream(matched).forEach(this::add);
            for (Edge edge : market.edges()) {
                possibly[unexplained.length + edge.online()] += unexplained[edge.offline()];
            }
            // Where everyone waits, each match has been added from both its rows.
            int rowsPerMatch = pool ? 2 : 1;
            double time = rowsPerMatch * log.span();
            boolean complete = log.count(RowOutcome.UNKNOWN) == 0;
            return new LoggedMatches(
                    (matched.length + rowsPerMatch - 1) / rowsPerMatch,
                    new Bracket(least / time, complete ? most / time : Double.POSITIVE_INFINITY),
                    served(complete),
                    unlinked / rowsPerMatch);
        }

        private void add(int row) {
            int type = streams[log.streams()[row]];
            surely[type]++;
            int partner = log.details().partnerOf(row);
            int named = partner < 0 ? -1 : partners.edgeBetween(row, partner);
            if (partner >= 0 && named < 0) {
                unlinked++;
                return;
            }
            List<Edge> edges =
                    partner < 0 ? partners.edgesOf(row) : List.of(market.edges().get(named));
            if (edges.isEmpty()) {
                List<Edge> bestFirst = market.edgesOfOffline(type);
                least += bestFirst.isEmpty()
                        ? 0
                        : bestFirst.get(bestFirst.size() - 1).reward();
                most += bestFirst.isEmpty() ? 0 : bestFirst.get(0).reward();
                unexplained[type]++;
                return;
            }
            least += edges.stream().mapToDouble(Edge::reward).min().orElseThrow();
            most += edges.stream().mapToDouble(Edge::reward).max().orElseThrow();
            edges.forEach(edge -> (edges.size() == 1 ? surely : possibly)[unexplained.length + edge.online()]++);
        }

        /** Online rows that say whether they were matched are believed, and else their partners tell. */
        private List<Bracket> served(boolean complete) {
            long[] rows = new long[surely.length];
            long[] said = new long[surely.length];
            for (int row = 0; row < log.size(); row++) {
                int stream = streams[log.streams()[row]];
                rows[stream]++;
                possibly[stream] += log.outcome(row) == RowOutcome.UNKNOWN ? 1 : 0;
                said[stream] +=
                        log.outcome(row) == RowOutcome.ONLINE && log.details().partnerOf(row) != RowDetails.NO_PARTNER
                                ? 1
                                : 0;
            }
            boolean onlineRowsSay = Arrays.stream(said).sum() >= Math.max(1, matched.length);
            return IntStream.range(0, rows.length)
                    .mapToObj(stream -> {
                        boolean online = stream >= unexplained.length;
                        if (online && onlineRowsSay) {
                            return new Bracket((double) said[stream], (double) said[stream]);
                        }
                        long upper = online && !complete ? rows[stream] : surely[stream] + possibly[stream];
                        return new Bracket((double) Math.min(rows[stream], surely[stream]), (double)
                                Math.min(rows[stream], upper));
                    })
                    .toList();
        }
    }
}
