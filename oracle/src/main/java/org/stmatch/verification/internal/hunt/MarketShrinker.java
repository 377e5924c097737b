package org.stmatch.verification.internal.hunt;

import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stmatch.internal.Figures;
import org.stmatch.market.Edge;
import org.stmatch.market.OfflineType;
import org.stmatch.verification.internal.hunt.MarketScorer.Scored;

/** Makes a find as small and as round as it can be while its score stays under a ceiling, and there is time. */
final class MarketShrinker {
    private static final int QUICK_RUNS = 8;
    private static final int CAREFUL_RUNS = 64;

    /** A quick score this far over the ceiling spares the careful one. */
    private static final double QUICK_SLACK = 0.15;

    private static final int REPAIR_STEPS = 40;
    private static final int MOST_TYPES_TO_REPAIR = 8;

    private final MarketScorer scorer;
    private final MarketMutator mutator;
    private final double ceiling;
    private final long seed;
    private final BooleanSupplier outOfTime;
    private CandidateMarket best;

    MarketShrinker(MarketScorer scorer, MarketMutator mutator, Scored find, double ceiling, BooleanSupplier outOfTime) {
        this.outOfTime = outOfTime;
        this.scorer = scorer;
        this.mutator = mutator;
        this.ceiling = ceiling;
        seed = find.seed();
        best = find.candidate();
    }

    CandidateMarket shrink() {
        boolean shrunk = !mutator.keepsTypes();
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

    /** Returns the markets with fewer types, largest cut first, and then those with one edge less. */
    private Stream<CandidateMarket> smaller() {
        CandidateMarket from = best;
        return Stream.of(
                cuts(from.offline().size(), from::withoutOffline),
                cuts(from.online().size(), from::withoutPartners),
                IntStream.range(0, from.edges().size()).mapToObj(from::withoutEdge))
                .flatMap(Function.identity())
                .toList()
                .stream();
    }

    private static Stream<CandidateMarket> cuts(int types, BiFunction<Integer, Integer, CandidateMarket> without) {
        return Stream.iterate(types / 2, size -> size > 0, size -> size / 2)
                .flatMap(size -> IntStream.range(0, types / size)
                        .mapToObj(part -> without.apply(part * size, (part + 1) * size)));
    }

    /** A smaller market often fails too once its numbers have been tuned afresh. */
    private CandidateMarket repaired(CandidateMarket smaller) {
        if (outOfTime.getAsBoolean()) {
            return smaller;
        }
        Scored current = scorer.score(smaller, seed, QUICK_RUNS);
        for (int step = 0;
                step < REPAIR_STEPS && current.score() > ceiling && current.score() < MarketScorer.UNUSABLE;
                step++) {
            current = current.orLower(scorer.score(mutator.stepNumbers(current.candidate()), seed, QUICK_RUNS));
        }
        return current.candidate();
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

    private boolean keepIfFailing(CandidateMarket candidate) {
        if (outOfTime.getAsBoolean()) {
            return false;
        }
        boolean promising = ceiling == MarketScorer.FAULT
                || scorer.score(candidate, seed, QUICK_RUNS).score() <= ceiling + QUICK_SLACK;
        boolean fails = promising && scorer.score(candidate, seed, CAREFUL_RUNS).score() <= ceiling;
        if (fails) {
            best = candidate;
        }
        return fails;
    }
}
