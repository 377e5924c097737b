package org.stmatch.verification.internal.samplers;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stmatch.internal.ArrayMath;
import org.stmatch.verification.SamplerProperty;

/** Counts independent draws by weight. A draw is one index, so the count of any group of indexes is binomial too. */
final class DrawCounts {
    private static final int FEWEST_FOR_GROUPS = 4;
    private static final int MOST_PARTS = 16;

    private final double[] chances;
    private final long[] counts;
    private final String verb;
    private long draws;
    private int previous;
    private double repeats;

    /** Takes what a draw is called in the names of events. */
    DrawCounts(double[] chances, String verb) {
        this.chances = chances;
        this.verb = verb;
        counts = new long[chances.length];
    }

    void add(int index) {
        counts[index]++;
        repeats += draws++ % 2 == 1 && index == previous ? 1 : 0;
        previous = index;
    }

    long draws() {
        return draws;
    }

    /** Takes what a draw is called in the claim about pairs of draws, of which there are half as many as draws. */
    List<CountedEvent> claims(String draw) {
        return Stream.concat(
                        claimsOfSingleDraws().stream().map(claim -> new CountedEvent(claim, draws)),
                        Stream.of(CountedEvent.of(
                                draw + " repeats the one before",
                                ArrayMath.dot(chances, chances),
                                repeats,
                                draws / 2,
                                Subtlety.REPEATED_DRAW)))
                .toList();
    }

    private List<EventExpectation> claimsOfSingleDraws() {
        int length = chances.length;
        List<EventExpectation> claims = new ArrayList<>();
        for (int index = 0; index < length; index++) {
            // The faint indexes of a long vector are tested only in groups, or they would dilute all other tests.
            if (!ProbabilityVectors.isLong(chances) || chances[index] == 0 || chances[index] * length > MOST_PARTS) {
                claims.add(new EventExpectation(
                        SamplerProperty.MARGINALS, "index " + index + verb, chances[index], (double) counts[index]));
            }
        }
        if (length < FEWEST_FOR_GROUPS) {
            return claims;
        }
        for (int parts = 2; parts <= Math.min(MOST_PARTS, length / 2); parts *= 2) {
            for (int part = 0; part < parts; part++) {
                claims.add(stretch((int) ((long) part * length / parts), (int) ((part + 1L) * length / parts)));
            }
        }
        for (int head = 1; head < length - 1; head *= 4) {
            claims.add(stretch(head, length));
            claims.add(stretch(0, length - head));
        }
        claims.add(group("an odd index", IntStream.range(0, length).filter(index -> index % 2 == 1)));
        claims.add(group(
                "an index with under the mean weight",
                IntStream.range(0, length).filter(index -> chances[index] * length < 1)));
        return claims;
    }

    private EventExpectation stretch(int start, int end) {
        return group("an index from " + start + " to " + (end - 1), IntStream.range(start, end));
    }

    private EventExpectation group(String name, IntStream indexes) {
        double chance = 0;
        double count = 0;
        for (int index : indexes.toArray()) {
            chance += chances[index];
            count += (double) counts[index];
        }
        return new EventExpectation(
                SamplerProperty.MARGINALS, name + verb, Math.min(Math.nextDown(1.0), chance), count);
    }
}
