package org.stmatch.verification.internal.samplers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.stmatch.internal.ArrayMath;

/**
 * Tests the picks of a vector that has too many orders to count.
 *
 * <p>Lay the weights that are left in a row, and take a random point within the one that is picked. Under the law, the
 * share of the row before that point is uniform, whatever was picked before. So the number of picks that fall in some
 * part of the row is binomial, and the picks of many calls and positions can be counted together.
 */
final class PooledPicks {
    private static final int PARTS = 8;

    private final String first;
    private final String last;
    private final int picks;
    private final int[] placeOfIndex;
    private final WeightsLeft left;
    private final RandomGenerator random;

    /** For each pick, how often it fell in each eighth of the row. */
    private final long[][] counts;

    /** Takes the indexes in the order of the row, and what to call its two ends. */
    private PooledPicks(SamplerInput input, int[] row, String first, String last, RandomGenerator random) {
        this.first = first;
        this.last = last;
        this.random = random;
        picks = input.picks();
        placeOfIndex = new int[row.length];
        for (int place = 0; place < row.length; place++) {
            placeOfIndex[row[place]] = place;
        }
        left = new WeightsLeft(ArrayMath.tabulate(row.length, place -> input.vector()[row[place]]));
        counts = new long[picks][PARTS];
    }

    /** Returns two tests: one sees a bias towards either end of the array, and one towards heavy or light weights. */
    static List<PooledPicks> of(SamplerInput input, RandomGenerator random) {
        int[] byIndex = IntStream.range(0, input.length()).toArray();
        int[] byWeight = Arrays.stream(byIndex)
                .boxed()
                .sorted(Comparator.comparingDouble(index -> input.vector()[index]))
                .mapToInt(Integer::intValue)
                .toArray();
        return List.of(
                new PooledPicks(input, byIndex, "first", "last", random),
                new PooledPicks(input, byWeight, "lightest", "heaviest", random));
    }

    /** Takes picks of weights above 0. */
    void add(int[] picked) {
        for (int pick = 0; pick < picks; pick++) {
            int place = placeOfIndex[picked[pick]];
            counts[pick][Math.min(PARTS - 1, (int) (PARTS * left.shareBefore(place, random.nextDouble())))]++;
            left.takeOut(place);
        }
        for (int index : picked) {
            left.putBack(placeOfIndex[index]);
        }
    }

    /** Returns claims about all later picks, about the last, and about stretches of them that double in length. */
    List<CountedEvent> claims() {
        List<CountedEvent> claims = new ArrayList<>();
        if (picks > 2) {
            claims.addAll(claims(1, picks));
            claims.addAll(claims(picks - 1, picks));
        }
        for (int start = 1; start < picks; start *= 2) {
            claims.addAll(claims(start, Math.min(picks, 2 * start)));
        }
        return claims;
    }

    private List<CountedEvent> claims(int start, int end) {
        String which =
                (end == start + 1 ? "pick " + end : "one of the picks " + (start + 1) + " to " + end) + " of " + picks;
        long[] inParts = new long[PARTS];
        Arrays.setAll(
                inParts,
                part -> IntStream.range(start, end)
                        .mapToLong(pick -> counts[pick][part])
                        .sum());
        return List.of(
                claim(which, first + " half", inParts, 0, PARTS / 2),
                claim(which, first + " eighth", inParts, 0, 1),
                claim(which, last + " eighth", inParts, PARTS - 1, PARTS));
    }

    private static CountedEvent claim(String which, String part, long[] inParts, int from, int to) {
        return CountedEvent.of(
                which + " falls in the " + part + " of the weight that is left",
                (double) (to - from) / PARTS,
                (double) Arrays.stream(inParts, from, to).sum(),
                Arrays.stream(inParts).sum(),
                Subtlety.POOLED_PICKS);
    }
}
