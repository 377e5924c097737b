package org.stmatch.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;
import org.ojalgo.structure.Mutate2D;
import org.stmatch.internal.Figures;

/**
 * Solves with a few subset rows on ojAlgo's simplex, adds those that the answer breaks, and repeats.
 *
 * <p>Each variable is an edge's rate as a share of its capacity, and each row is divided by its limit. So every
 * coefficient is at most 1, and the simplex's absolute tolerances mean the same in any units.
 */
final class CuttingPlanes {
    private static final int FEW_EDGES = 64;
    private static final int FEW_NEIGHBOURS = 6;
    private static final double GOLDEN_RATIO = 1.618033988749895;
    private static final double BROKEN = 1 + 1e-12;
    /** The tableau is dense, so its memory grows with the square of the edges. */
    private static final int MAX_EDGES = 2_000;

    private static final int MAX_CUTS = 2_500;
    /** ojAlgo has no rule against cycling, so a solve is given up after this many pivots for each row and column. */
    private static final int PIVOTS_PER_LINE = 20;

    @SuppressWarnings("ArrayRecordComponent") // Never compared or shared.
    private record Cut(int[] edges, double limit) {}

    private final CertifiedSolve search;
    private final LpArrays program;
    private final double[] capacity;
    private final double[] objective;
    private final double objectiveUnit;
    private final List<Cut> cuts = new ArrayList<>();
    private final Set<BitSet> known = new HashSet<>();

    private CuttingPlanes(CertifiedSolve search) {
        this.search = search;
        program = search.program();
        capacity = new double[program.edgeCount];
        Arrays.setAll(capacity, program::capacity);
        double unit = 0;
        for (int e = 0; e < program.edgeCount; e++) {
            unit = Math.max(unit, program.reward[e] * capacity[e]);
        }
        objectiveUnit = unit;
        objective = new double[program.edgeCount + (program.capped ? program.offlineCount : 0)];
        for (int e = 0; e < program.edgeCount; e++) {
            objective[e] = -program.reward[e] * capacity[e] / unit * (1 + tieBreak(e));
        }
    }

    /** Among many tied edges the simplex would visit exponentially many subsets, so their rewards are nudged apart. */
    private double tieBreak(int edge) {
        boolean many = program.onlineDegree(program.online[edge]) > FEW_NEIGHBOURS;
        return many ? 0.1 * search.gap() * (edge * GOLDEN_RATIO % 1) : 0;
    }

    /** Returns whether the program has so few rows in all that the simplex is sure to be quick. */
    static boolean suits(LpArrays program) {
        return program.edgeCount <= FEW_EDGES
                && IntStream.range(0, program.onlineCount).allMatch(j -> program.onlineDegree(j) <= FEW_NEIGHBOURS);
    }

    static void solve(CertifiedSolve search) {
        LpArrays program = search.program();
        if (program.edgeCount > MAX_EDGES) {
            throw new IllegalArgumentException("\"" + program.market.name() + "\" has "
                    + Figures.count(program.edgeCount) + " edges, and cutting planes take at most "
                    + Figures.count(MAX_EDGES) + "; use Method.AUTOMATIC or Method.SPLITTING");
        }
        new CuttingPlanes(search).run();
    }

    private void run() {
        for (int j = 0; j < program.onlineCount; j++) {
            if (program.onlineDegree(j) > 0) {
                addCut(IntStream.range(program.onlineStart[j], program.onlineStart[j + 1])
                        .toArray());
            }
        }
        while (cuts.size() <= MAX_CUTS) {
            LinearSolver simplex = simplex();
            Optimisation.Result result = simplex.solve();
            double[] rates = new double[program.edgeCount];
            Arrays.setAll(rates, e -> result.doubleValue(e) * capacity[e]);
            double[] prices = prices(simplex);
            double[] worths = new double[program.offlineCount];
            Arrays.setAll(
                    worths,
                    i -> Math.abs(simplex.getDualMultiplier(cuts.size() + i)) * objectiveUnit / program.offlineRate[i]);
            boolean complete = !addBrokenRows(rates);
            search.offer(rates, prices, worths);
            // Where rounds are cheap they go on past the gap, to end on a vertex.
            if (complete
                    || (search.isOver() && !suits(program))
                    || !result.getState().isOptimal()) {
                return;
            }
        }
    }

    private boolean addBrokenRows(double[] rates) {
        int before = cuts.size();
        SubsetRows prefixes = new SubsetRows(program);
        for (int j = 0; j < program.onlineCount; j++) {
            prefixes.load(j, rates);
            for (int row : new int[] {prefixes.worstBy(prefixes::excess), prefixes.worstBy(prefixes::usage)}) {
                if (row >= 0 && prefixes.usage(row) > BROKEN) {
                    addCut(prefixes.edges(row).toArray());
                }
            }
        }
        return cuts.size() > before;
    }

    private void addCut(int[] edges) {
        BitSet members = new BitSet();
        double present = 0;
        for (int e : edges) {
            members.set(e);
            present = program.presenceWith(present, e);
        }
        if (known.add(members)) {
            cuts.add(new Cut(edges, present * program.onlineRate[program.online[edges[0]]]));
        }
    }

    /** The rows are the cuts, then one for each offline type, then x/γ ≤ z for each edge. */
    private LinearSolver simplex() {
        int supplyRows = cuts.size() + program.offlineCount;
        double[] limits = new double[supplyRows + (program.capped ? program.edgeCount : 0)];
        Arrays.fill(limits, 0, supplyRows, 1);
        LinearSolver.Builder builder = LinearSolver.newBuilder(objective);
        Mutate2D rows = builder.inequalities(limits);
        for (int row = 0; row < cuts.size(); row++) {
            for (int e : cuts.get(row).edges()) {
                rows.set(row, e, capacity[e] / cuts.get(row).limit());
            }
        }
        for (int e = 0; e < program.edgeCount; e++) {
            int first = program.offline[e];
            int later = program.online[e];
            rows.set(
                    cuts.size() + first,
                    e,
                    (program.pooled && first == later ? 2 : 1) * capacity[e] / program.offlineRate[first]);
            if (program.pooled && first != later) {
                rows.set(cuts.size() + later, e, capacity[e] / program.offlineRate[later]);
            }
        }
        if (program.capped) {
            addQueueRows(rows, supplyRows);
        }
        Optimisation.Options options = new Optimisation.Options();
        options.linear().primal();
        options.iterations_abort = PIVOTS_PER_LINE * (limits.length + objective.length);
        options.time_abort = search.nanosLeft() / 1_000_000 + 1;
        options.time_suffice = options.time_abort;
        return builder.build(options);
    }

    /** Each offline type has a further variable: z, as a share of the longest queue that any of its edges can use. */
    private void addQueueRows(Mutate2D rows, int firstRow) {
        double[] longest = new double[program.offlineCount];
        for (int e = 0; e < program.edgeCount; e++) {
            int i = program.offline[e];
            longest[i] = Math.max(longest[i], capacity[e] / program.onlineRate[program.online[e]]);
            rows.set(cuts.size() + i, program.edgeCount + i, longest[i] / program.load[i]);
        }
        for (int e = 0; e < program.edgeCount; e++) {
            int i = program.offline[e];
            rows.set(firstRow + e, e, capacity[e] / program.onlineRate[program.online[e]] / longest[i]);
            rows.set(firstRow + e, program.edgeCount + i, -1);
        }
    }

    /** An edge's price is the sum of the duals of the cuts that hold it. */
    private double[] prices(LinearSolver simplex) {
        double[] prices = new double[program.edgeCount];
        for (int row = 0; row < cuts.size(); row++) {
            double dual = Math.abs(simplex.getDualMultiplier(row))
                    * objectiveUnit
                    / cuts.get(row).limit();
            for (int e : cuts.get(row).edges()) {
                prices[e] += dual;
            }
        }
        return prices;
    }
}
