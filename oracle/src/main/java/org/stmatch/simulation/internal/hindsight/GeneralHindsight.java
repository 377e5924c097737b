package org.stmatch.simulation.internal.hindsight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stmatch.Bracket;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.RandomStream;
import org.stmatch.market.internal.DirectedPool;
import org.stmatch.simulation.internal.ArrivalTable;

/**
 * Hindsight in a pool without sides. Half the best matching between two copies of the rows is a bound, and rounding it
 * gives a matching. Odd cycles leave a gap between the two, which is then narrowed from both ends.
 */
final class GeneralHindsight {
    /** A smaller gap, as a share of the bound, is worth closing only as far as that is cheap. */
    private static final double SMALL_GAP = 0.008;

    /** Splits cost far less than stretches, so they go on while one gains this share of the bound. */
    private static final double LEAST_GAIN_OF_SPLIT = 0.0005;

    private static final int MOST_SPLITS = 10;
    private static final long CHEAP_PAIRS = 20_000;
    private static final long MOST_PAIRS = 100_000;
    private static final long MOST_PAIRS_PER_ROW = 3;
    private static final long STEPS_PER_PAIR = 400;

    /** A stretch ends at the first instant after this many rows at which no one waits, or else at the longest. */
    private static final int SHORTEST_STRETCH = 200;

    private static final int LONGEST_STRETCH = 1000;
    private static final int MOST_PAIRS_IN_STRETCH = 20_000;

    private final DirectedPool pool;
    private final ArrivalTable path;
    private final Mates mates;
    private final double[] prices;
    private double upper;
    private double lower;
    private long steps;
    private long pairsSolved;

    private GeneralHindsight(DirectedPool pool, ArrivalTable path) {
        this.pool = pool;
        this.path = path;
        HindsightSolver.Assignment copies =
                HindsightSolver.assign(pool, path, PathNodes.of(path, row -> true, row -> true, true));
        mates = new Mates(pool, path);
        mates.addRounded(copies.taken());
        ProvedMatching rounded = ProvedMatching.check(
                pool,
                path,
                mates.partners(),
                Arrays.stream(copies.prices()).map(twice -> twice / 2).toArray());
        prices = rounded.prices();
        lower = rounded.reward().lower();
        upper = rounded.reward().upper();
        steps = copies.steps();
    }

    static HindsightSolver.Result solve(DirectedPool pool, ArrivalTable path) {
        GeneralHindsight search = new GeneralHindsight(pool, path);
        search.improveBySplits();
        search.solveGroups();
        int[] partners = search.mates.partners();
        double reward = ProvedMatching.rewardOf(pool, path, partners);
        return new HindsightSolver.Result(
                new ProvedMatching(new Bracket(reward, Math.max(reward, search.upper)), partners, search.prices),
                search.steps);
    }

    private boolean gapIsSmall() {
        return upper - lower <= SMALL_GAP * upper;
    }

    /** Splits the rows into two sides at random, but with each pair apart. The best matching across is no worse. */
    private void improveBySplits() {
        double gained = upper;
        for (int split = 0;
                split < MOST_SPLITS && upper - lower > SMALL_GAP / 2 * upper && gained > LEAST_GAIN_OF_SPLIT * upper;
                split++) {
            long key = RandomStream.mix(split + 1);
            IntPredicate isNode = row -> {
                int mate = mates.of(row);
                boolean isLater = mate != Mates.NONE && mate < row;
                return isLater != (RandomStream.mix(key + RandomStream.STEP * (isLater ? mate : row)) < 0);
            };
            HindsightSolver.Assignment across = HindsightSolver.assignSides(pool, path, isNode);
            steps += across.steps();
            IntStream.range(0, path.size()).forEach(mates::free);
            IntStream.range(0, path.size())
                    .filter(row -> across.taken()[row] != Mates.NONE)
                    .forEach(row -> mates.pair(row, across.taken()[row]));
            gained = mates.earned(IntStream.range(0, path.size())) - lower;
            lower += gained;
        }
    }

    /**
     * Solves the rows of each group of types on their own. Those of a type with a link out of its group keep their
     * prices.
     */
    private void solveGroups() {
        int[] groups = TypeGroups.of(pool, path);
        BitSet onBorder = new BitSet();
        pool.edges().stream()
                .filter(edge -> groups[edge.offline()] != groups[edge.online()])
                .forEach(edge -> onBorder.set(edge.offline()));
        List<IntStream.Builder> byGroup = Stream.generate(IntStream::builder)
                .limit(1L + Arrays.stream(groups).max().orElse(0))
                .toList();
        IntStream.range(0, path.size())
                .forEach(row -> byGroup.get(groups[path.streams()[row]]).add(row));
        byGroup.forEach(rows -> solveStretches(rows.build().toArray(), onBorder));
        steps += STEPS_PER_PAIR * pairsSolved;
    }

    private boolean isWorthMore() {
        return pairsSolved < (gapIsSmall() ? CHEAP_PAIRS : MOST_PAIRS + MOST_PAIRS_PER_ROW * path.size());
    }

    /**
     * Solves stretches of time one by one. A row that stays past its stretch keeps its price as a floor, and later rows
     * get the floors that cover their pairs with such rows. So the floors, and the best matching on what they leave of
     * the rewards, can stand in for the stretch's prices.
     */
    private void solveStretches(int[] rows, BitSet onBorder) {
        ArrivalTable part = path.rows(rows);
        PricedRows staying = new PricedRows(pool, part);
        int from = 0;
        while (from < rows.length && isWorthMore()) {
            HindsightSolver.stopIfInterrupted(pool);
            int to = endOfStretch(part, from);
            double[] floors = new double[to - from];
            for (int place = from; place < to; place++) {
                boolean keepsPrice = part.lastRowMet(place) >= to || onBorder.get(part.streams()[place]);
                floors[place - from] = staying.leastPriceOf(place, keepsPrice ? prices[rows[place]] : 0);
            }
            solveStretch(Arrays.copyOfRange(rows, from, to), floors);
            IntStream.range(from, to)
                    .filter(place -> part.lastRowMet(place) >= to)
                    .forEach(place -> staying.add(place, prices[rows[place]]));
            from = to;
        }
    }

    private static int endOfStretch(ArrivalTable path, int from) {
        int lastMet = from;
        int row = from;
        while (row < path.size() && row - from < LONGEST_STRETCH && (row <= lastMet || row - from < SHORTEST_STRETCH)) {
            lastMet = Math.max(lastMet, path.lastRowMet(row++));
        }
        return row;
    }

    private void solveStretch(int[] rows, double[] floors) {
        double priced = Arrays.stream(rows).mapToDouble(row -> prices[row]).reduce(0, Double::sum);
        if (priced <= mates.earned(Arrays.stream(rows))) {
            return;
        }
        List<Blossoms.Pair> pairs = new ArrayList<>();
        for (int one = 0; one < rows.length && pairs.size() <= MOST_PAIRS_IN_STRETCH; one++) {
            for (int other = one + 1;
                    other < rows.length && path.times()[rows[other]] <= path.departures()[rows[one]];
                    other++) {
                double left = mates.reward(rows[one], rows[other]) - floors[one] - floors[other];
                if (left > 0) {
                    pairs.add(new Blossoms.Pair(rows[one], rows[other], left));
                }
            }
        }
        pairsSolved += pairs.size();
        if (pairs.size() <= MOST_PAIRS_IN_STRETCH) {
            Blossoms.Solution best = Blossoms.solve(pairs);
            upper -= Math.max(0, priced - ArrayMath.sum(floors) - best.bound());
            lower += mates.adoptWhereBetter(best.matched());
        }
    }
}
