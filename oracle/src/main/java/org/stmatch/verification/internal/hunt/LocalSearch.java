package org.stmatch.verification.internal.hunt;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;
import org.stmatch.market.MarketModel;
import org.stmatch.verification.internal.hunt.MarketScorer.Scored;

/** A hunt's search: many short descents, each from a given market, a bad random one, or the worst so far. */
final class LocalSearch {
    static final int MOST_START_EDGES = 128;
    private static final int QUICK_RUNS = 8;
    private static final int CAREFUL_RUNS = 96;
    private static final int RANDOM_STARTS = 60;
    private static final int STEPS = 120;
    private static final int MOST_TYPES_A_SIDE = 5;

    private final MarketScorer scorer;
    private final MarketMutator mutator;
    private final RandomGenerator seeds;
    private final Deque<Scored> givenStarts = new ArrayDeque<>();
    private final BooleanSupplier budgetLeft;
    private final double lowEnough;
    private int episodes;

    LocalSearch(
            MarketScorer scorer,
            MarketMutator mutator,
            RandomGenerator seeds,
            List<MarketModel> starts,
            double lowEnough,
            BooleanSupplier budgetLeft) {
        this.scorer = scorer;
        this.mutator = mutator;
        this.seeds = seeds;
        this.lowEnough = lowEnough;
        this.budgetLeft = budgetLeft;
        starts.stream()
                .sorted(Comparator.comparing(MarketModel::name))
                .map(CandidateMarket::of)
                // A fitted market and its replay have the same rates, and are one start.
                .distinct()
                .filter(market -> market.edges().size() <= MOST_START_EDGES)
                .takeWhile(market -> budgetLeft.getAsBoolean())
                .map(market -> scorer.score(market, seeds.nextLong(), QUICK_RUNS))
                .filter(start -> start.score() < MarketScorer.UNUSABLE)
                .sorted(Comparator.comparingDouble(Scored::score))
                .forEach(givenStarts::add);
    }

    /** Returns whether there is any market to search from. */
    boolean canStart() {
        return !mutator.keepsTypes() || !givenStarts.isEmpty();
    }

    /** Makes one descent. Its end is scored on fresh paths, since the paths that chose it may have been lucky. */
    Scored next(Optional<Scored> worstSoFar) {
        int turn = episodes++;
        long seed = seeds.nextLong();
        Scored current;
        if (turn % 3 == 0 && !givenStarts.isEmpty() && !mutator.keepsTypes()) {
            current = givenStarts.remove();
        } else if (turn % 6 == 5 && worstSoFar.isPresent()) {
            current = scorer.score(worstSoFar.get().candidate(), seed, QUICK_RUNS);
        } else if (mutator.keepsTypes()) {
            givenStarts.add(givenStarts.remove());
            current = scorer.score(givenStarts.getLast().candidate(), seed, QUICK_RUNS);
        } else {
            current = worstOfRandom(2 + turn / 2 % (MOST_TYPES_A_SIDE - 1), seed);
        }
        for (int step = 0; step < STEPS && canImprove(current) && current.score() < MarketScorer.UNUSABLE; step++) {
            current = current.orLower(scorer.score(mutator.step(current.candidate()), current.seed(), QUICK_RUNS));
        }
        return current.score() == MarketScorer.FAULT
                ? current
                : scorer.score(current.candidate(), seeds.nextLong(), CAREFUL_RUNS);
    }

    private Scored worstOfRandom(int mostTypes, long seed) {
        Scored worst = scorer.score(mutator.randomMarket(mostTypes), seed, QUICK_RUNS);
        for (int start = 1; start < RANDOM_STARTS && canImprove(worst); start++) {
            worst = worst.orLower(scorer.score(mutator.randomMarket(mostTypes), seed, QUICK_RUNS));
        }
        return worst;
    }

    private boolean canImprove(Scored current) {
        return current.score() > lowEnough && budgetLeft.getAsBoolean();
    }
}
