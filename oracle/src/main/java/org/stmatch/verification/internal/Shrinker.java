package org.stmatch.verification.internal;

import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stmatch.internal.Figures;
import org.stmatch.market.Edge;
import org.stmatch.market.OfflineType;
import org.stmatch.verification.internal.Scout.Scored;

/** Makes a find as small and as round as it can be while its score stays under a ceiling. */
final class Shrinker {
    private static final int QUICK_RUNS = 8;
    private static final int CAREFUL_RUNS = 64;
    private static final int REPAIR_STEPS = 40;
    private static final int MOST_TYPES_TO_REPAIR = 8;

    private final Scout scout;
    private final Moves moves;
    private final double ceiling;
    private final long seed;
    private Sketch best;

    Shrinker(Scout scout, Moves moves, Scored find, double ceiling) {
        this.scout = scout;
        this.moves = moves;
        this.ceiling = ceiling;
        seed = find.seed();
        best = find.sketch();
    }

    Sketch shrink() {
        boolean shrunk = true;
        while (shrunk) {
            shrunk = smaller().anyMatch(this::keepIfFailing)
                    || (best.types() <= MOST_TYPES_TO_REPAIR
                            && smaller().map(this::repaired).anyMatch(this::keepIfFailing));
        }
        keepIfFailing(best.scaleRates(1
                / best.offline().stream()
                        .mapToDouble(OfflineType::arrivalRate)
                        .max()
                        .orElseThrow()));
        keepIfFailing(best.scaleRewards(1
                / best.edges().stream()
                        .mapToDouble(Edge::reward)
                        .filter(reward -> reward > 0)
                        .min()
                        .orElseThrow()));
        for (int pass = 0; pass < 2; pass++) {
            IntStream.range(0, best.numbers().length).forEach(this::round);
        }
        return best;
    }

    /** Returns the sketches with fewer types, largest cut first, and then those with one edge less. */
    private Stream<Sketch> smaller() {
        Sketch from = best;
        return Stream.of(
                cuts(from.offline().size(), from::withoutOffline),
                cuts(from.online().size(), from::withoutOnline),
                IntStream.range(0, from.edges().size()).mapToObj(from::withoutEdge))
                .flatMap(Function.identity())
                .toList()
                .stream();
    }

    private static Stream<Sketch> cuts(int types, BiFunction<Integer, Integer, Sketch> without) {
        return Stream.iterate(types / 2, size -> size > 0, size -> size / 2)
                .flatMap(size -> IntStream.range(0, types / size)
                        .mapToObj(part -> without.apply(part * size, (part + 1) * size)));
    }

    /** A smaller market often fails too once its numbers have been tuned afresh. */
    private Sketch repaired(Sketch smaller) {
        Scored current = scout.score(smaller, seed, QUICK_RUNS);
        for (int step = 0;
                step < REPAIR_STEPS && current.score() > ceiling && current.score() < Scout.UNUSABLE;
                step++) {
            current = current.orLower(scout.score(moves.stepNumbers(current.sketch()), seed, QUICK_RUNS));
        }
        return current.sketch();
    }

    private void round(int index) {
        double value = best.numbers()[index];
        if (value == 0) {
            return;
        }
        double decade = StrictMath.pow(10, Math.floor(StrictMath.log10(value)));
        for (double rounder :
                new double[] {1, decade, 10 * decade, Figures.rounded(value, 1), Figures.rounded(value, 2)}) {
            if (rounder == value || keepIfFailing(best.map(index, index + 1, unused -> rounder))) {
                return;
            }
        }
    }

    private boolean keepIfFailing(Sketch candidate) {
        boolean fails = scout.score(candidate, seed, CAREFUL_RUNS).score() <= ceiling;
        if (fails) {
            best = candidate;
        }
        return fails;
    }
}
