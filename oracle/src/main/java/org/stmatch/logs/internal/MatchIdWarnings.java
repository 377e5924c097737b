package org.stmatch.logs.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stmatch.internal.Figures;

/** Signs that a log's column match does not say who was matched with whom. */
final class MatchIdWarnings {
    private static final int LEAST_ROWS = 10;
    private static final double NOTABLE_SHARE = 0.1;

    private MatchIdWarnings() {}

    static Optional<String> loneIds(LogRows log) {
        long matched = log.count(RowOutcome.MATCHED);
        long lone = IntStream.range(0, log.size())
                .filter(row -> log.outcome(row) == RowOutcome.MATCHED
                        && log.details().partnerOf(row) == RowDetails.UNKNOWN_PARTNER)
                .count();
        return Optional.of(Figures.count(lone) + " of the " + Figures.count(matched)
                        + " matched rows have an id in match that no other row of the span"
                        + " has, so logged is a range; give both rows of a match the same id")
                .filter(text -> lone >= LEAST_ROWS && (double) lone > NOTABLE_SHARE * (double) matched);
    }

    static Optional<String> pairsThatNeverMet(LogRows log) {
        double delay = LikelyPartners.longestDelay(log);
        int[] later = IntStream.range(0, log.size())
                .filter(row ->
                        log.details().partnerOf(row) >= 0 && log.details().partnerOf(row) < row)
                .toArray();
        int[] apart = Arrays.stream(later)
                .filter(row -> log.arrivals()[row] > log.ends()[log.details().partnerOf(row)] + delay)
                .toArray();
        return Arrays.stream(apart)
                .boxed()
                .findFirst()
                .map(row -> Figures.count(apart.length) + " of the " + Figures.count(later.length)
                        + " ids in match join two rows that did not wait"
                        + " at the same time, such as the one that arrived at "
                        + log.axis().moment(log.arrivals()[row])
                        + ", so logged may be wrong; check the ids"
                        + (log.types().everyoneWaits()
                                ? ""
                                : ", or if online rows can wait, make the sides left and right"));
    }
}
