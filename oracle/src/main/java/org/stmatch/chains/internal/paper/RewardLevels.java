package org.stmatch.chains.internal.paper;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.stmatch.Bracket;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;

/**
 * One online type's proposers under independent chains, grouped by reward, best first. The chance of a match at a level
 * or better is E[min(1, R)], where R sums p times a Poisson count over the proposers down to that level.
 */
public final class RewardLevels {
    private static final double WIDTH = 5e-7;
    private static final double ROUND_OFF = 1e-13;

    /** The most pairs of atoms that one step of the exact enumeration may form. */
    private static final long MAX_EXACT_PAIRS = 20_000;

    private static final int FIRST_CELLS = 1 << 8;
    private static final int MAX_CELLS = 1 << 22;

    /** A grid is not refined once it has cost this much; the next could cost 16 times more. */
    private static final long MAX_PAIRS = 400_000_000;

    public final double[] rewards;

    /** For each level, the mean number waiting with each proposal probability. */
    private final List<Map<Double, Double>> proposers;

    public RewardLevels(Market market, int online, double[] probabilities, double[] means) {
        Map<Double, Map<Double, Double>> levels = new LinkedHashMap<>();
        for (Edge edge : market.edgesOfOnline(online)) {
            double probability = probabilities[market.edgeIndex(edge.offline(), online)];
            if (probability > 0 && means[edge.offline()] > 0) {
                levels.computeIfAbsent(edge.reward(), reward -> new LinkedHashMap<>())
                        .merge(probability, means[edge.offline()], Double::sum);
            }
        }
        rewards = levels.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        proposers = List.copyOf(levels.values());
    }

    /** Returns each level's chance when every node tosses its own coin: 1 - exp(-E[R]). */
    public List<Bracket> independentChances() {
        List<Bracket> chances = new ArrayList<>();
        double mean = 0;
        for (Map<Double, Double> level : proposers) {
            for (Map.Entry<Double, Double> proposer : level.entrySet()) {
                mean += proposer.getKey() * proposer.getValue();
            }
            double chance = -StrictMath.expm1(-mean);
            chances.add(between(chance, chance));
        }
        return chances;
    }

    /** Returns each level's chance under pivotal sampling: by enumeration while that is cheap, then on a grid. */
    public List<Bracket> correlatedChances() {
        List<Bracket> chances = new ArrayList<>(listedChances());
        double error = 0;
        for (int level = 0; level < chances.size(); level++) {
            for (Map.Entry<Double, Double> proposer : proposers.get(level).entrySet()) {
                error += CappedSum.poissonError(proposer.getKey(), proposer.getValue());
            }
            Bracket chance = chances.get(level);
            chances.set(level, between(chance.lower() - error, chance.upper() + error));
        }
        return chances;
    }

    private List<Bracket> listedChances() {
        List<List<CappedSum>> terms = proposers.stream()
                .map(level -> level.entrySet().stream()
                        .map(proposer -> CappedSum.poisson(proposer.getKey(), proposer.getValue()))
                        .toList())
                .toList();
        List<Bracket> exact = enumerate(terms);
        if (exact.size() == terms.size()) {
            return exact;
        }
        for (int cells = FIRST_CELLS; ; cells *= 4) {
            Grid grid = new Grid(cells);
            List<Bracket> chances = new ArrayList<>();
            for (int level = 0; level < terms.size(); level++) {
                terms.get(level).forEach(grid::add);
                chances.add(level < exact.size() ? exact.get(level) : between(grid.low.mean(), grid.high.mean()));
            }
            if (cells >= MAX_CELLS
                    || grid.pairs > MAX_PAIRS
                    || chances.stream().allMatch(chance -> chance.relativeWidth() <= WIDTH)) {
                return chances;
            }
        }
    }

    private static List<Bracket> enumerate(List<List<CappedSum>> terms) {
        List<Bracket> chances = new ArrayList<>();
        CappedSum sum = CappedSum.ZERO;
        for (List<CappedSum> level : terms) {
            for (CappedSum term : level) {
                if ((long) sum.atoms() * term.atoms() > MAX_EXACT_PAIRS) {
                    return chances;
                }
                sum = sum.plus(term, new CappedSum.Exact());
            }
            chances.add(between(sum.mean(), sum.mean()));
        }
        return chances;
    }

    private static Bracket between(double low, double high) {
        double upper = Math.min(1, Math.max(low, high) * (1 + ROUND_OFF));
        return new Bracket(Math.min(upper, Math.min(low, high)) * (1 - ROUND_OFF), upper);
    }

    /** Two sums that enclose R in the convex order. Both keep its mean, so the gap falls with the cell's square. */
    private static final class Grid {
        private final int cells;
        private CappedSum low = CappedSum.ZERO;
        private CappedSum high = CappedSum.ZERO;
        private long pairs;

        Grid(int cells) {
            this.cells = cells;
        }

        void add(CappedSum term) {
            low = sum(low, term, () -> new CappedSum.Spread(cells));
            high = sum(high, term, () -> new CappedSum.Pooled(cells));
        }

        private CappedSum sum(CappedSum sum, CappedSum term, Supplier<CappedSum.Gatherer> gatherer) {
            // A long queue of rare proposers has more atoms than the grid can tell apart.
            CappedSum added = term.atoms() > FIRST_CELLS ? CappedSum.ZERO.plus(term, gatherer.get()) : term;
            pairs += cells + (long) sum.atoms() * added.atoms();
            return sum.plus(added, gatherer.get());
        }
    }
}
