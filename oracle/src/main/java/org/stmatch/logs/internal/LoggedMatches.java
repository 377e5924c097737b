package org.stmatch.logs.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.stmatch.Bracket;
import org.stmatch.internal.Figures;
import org.stmatch.internal.SortedSearch;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;

/**
 * What the matcher behind a log achieved. A log does not say who was matched with whom, so the reward is a range.
 *
 * @param count the rows that were matched
 * @param gain their reward over the span; with no upper end if some offline rows have no outcome
 */
public record LoggedMatches(long count, Bracket gain) {
    /** With so many rows at one instant, a type's range there is worth keeping. */
    private static final int CROWD = 32;

    /** Returns the figures, unless no row has an outcome. */
    public static Optional<LoggedMatches> of(Market market, LogRows log) {
        long unknown = log.count(RowOutcome.UNKNOWN);
        if (unknown + log.count(RowOutcome.ONLINE) == log.size()) {
            return Optional.empty();
        }
        int[] streams = log.streamsIn(market);
        Map<Long, Bracket> atCrowdedInstants = new HashMap<>();
        double least = 0;
        double most = 0;
        for (int row = 0; row < log.size(); row++) {
            if (log.outcome(row) == RowOutcome.MATCHED) {
                int type = streams[log.streams()[row]];
                int end = SortedSearch.countUpTo(log.arrivals(), log.ends()[row]);
                int start = SortedSearch.countUpTo(log.arrivals(), 0, end, Math.nextDown(log.ends()[row]));
                Supplier<Bracket> work = () -> rewardRange(
                        market, type, IntStream.range(start, end).map(other -> streams[log.streams()[other]]));
                Bracket reward = end - start < CROWD
                        ? work.get()
                        : atCrowdedInstants.computeIfAbsent((long) start << Integer.SIZE | type, unused -> work.get());
                least += reward.lower();
                most += reward.upper();
            }
        }
        return Optional.of(new LoggedMatches(
                log.count(RowOutcome.MATCHED),
                new Bracket(least / log.span(), unknown == 0 ? most / log.span() : Double.POSITIVE_INFINITY)));
    }

    /** The partner was a neighbour that arrived at the instant of the match or, if there is none, any neighbour. */
    private static Bracket rewardRange(Market market, int type, IntStream streamsArriving) {
        int offlineTypes = market.offlineTypes().size();
        double[] rewards = streamsArriving
                .filter(stream -> stream >= offlineTypes)
                .map(stream -> market.edgeIndex(type, stream - offlineTypes))
                .filter(edge -> edge >= 0)
                .mapToDouble(edge -> market.edges().get(edge).reward())
                .sorted()
                .toArray();
        if (rewards.length > 0) {
            return new Bracket(rewards[0], rewards[rewards.length - 1]);
        }
        List<Edge> bestFirst = market.edgesOfOffline(type);
        return bestFirst.isEmpty()
                ? new Bracket(0, 0)
                : new Bracket(
                        bestFirst.get(bestFirst.size() - 1).reward(),
                        bestFirst.get(0).reward());
    }

    /** Returns words such as "the logged matcher made 120 matches, and earned 3.25 per unit time". */
    public String describe() {
        return "the logged matcher made " + (Double.isFinite(gain.upper()) ? "" : "at least ") + Figures.count(count)
                + (count == 1 ? " match" : " matches") + ", and earned "
                + Figures.range(gain, value -> Figures.significant(value, 4))
                + " per unit time";
    }
}
