package org.stmatch.verification.internal;

import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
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

    /** A quick score this far over the ceiling spares the careful one. */
    private static final double QUICK_SLACK = 0.15;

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

    /** Tries the powers of ten from 1 toward the number, and then its first one or two digits. */
    private void round(int index) {
        double value = best.numbers()[index];
        if (value == 0) {
            return;
        }
        double exponent = StrictMath.log10(value);
        int decades = (int) Math.ceil(Math.abs(exponent));
        DoubleStream powers = IntStream.rangeClosed(0, decades)
                .mapToDouble(step -> Figures.rounded(StrictMath.pow(10, Math.copySign(step, exponent)), 1));
        for (double rounder : DoubleStream.concat(
                        powers, DoubleStream.of(Figures.rounded(value, 1), Figures.rounded(value, 2)))
                .toArray()) {
            if (rounder == value || keepIfFailing(best.map(index, index + 1, unused -> rounder))) {
                return;
            }
        }
    }

    private boolean keepIfFailing(Sketch candidate) {
        boolean promising = ceiling == Scout.FAULT
                || scout.score(candidate, seed, QUICK_RUNS).score() <= ceiling + QUICK_SLACK;
        boolean fails = promising && scout.score(candidate, seed, CAREFUL_RUNS).score() <= ceiling;
        if (fails) {
            best = candidate;
        }
        return fails;
    }
}
