package org.stmatch.verification.internal;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.TDistribution;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.simulation.internal.RunLayout;
import org.stmatch.simulation.internal.Stakes;

/**
 * The distance from an estimate to one end of its interval, in shares of the bound.
 *
 * <p>A Student interval trusts the runs to have shown every kind of run. They may have missed a rare draw in
 * {@code start} or a rare rich arrival, and n runs rule out only kinds with a chance above q = 1 − (α/2)^(1/n). So, as
 * in Wilson's interval for a proportion, the margin is a + √(a² + t²v), where a is in proportion to q and to the
 * reach of such a run. It tends to Student's as the runs grow.
 */
final class Margins {
    /** Makes the margin cover the exact limits of a Poisson count, whether 0, a few or many rare runs were seen. */
    private static final double UNSEEN_WEIGHT = 0.6;

    private static final double MOST_RUNS = 1e15;

    private final List<Jump> jumps = new ArrayList<>();

    /** One match can move a run's gain by {@code size}, leaving aside richer edges that can earn {@code aside}. */
    private record Jump(double size, double aside) {}

    Margins(Target target, RunLayout layout) {
        Market market = target.market();
        double aside = 0;
        double previous = Double.POSITIVE_INFINITY;
        for (Edge edge : Stakes.paidEdgesBestFirst(market)) {
            if (edge.reward() <= previous / 2) {
                jumps.add(new Jump(edge.reward() / target.bound() / layout.window(), aside));
                previous = edge.reward();
            }
            aside += Stakes.ofEdge(market, edge) / target.bound();
            if (aside > 1) {
                break;
            }
        }
    }

    /**
     * Returns the margin on one side.
     *
     * @param reach how far to that side the mean of an unseen kind of run could lie
     * @param alpha the chance that either end misses
     */
    double of(Spread spread, double reach, double alpha) {
        double quantile = studentQuantile(spread.freedom(), alpha / 2);
        double student = quantile * quantile * spread.variance();
        double unseen = -StrictMath.expm1(StrictMath.log(alpha / 2) / spread.runs());
        double margin = Double.POSITIVE_INFINITY;
        for (Jump jump : jumps) {
            double shift = UNSEEN_WEIGHT * unseen * Math.max(reach, jump.size());
            margin = Math.min(margin, shift + Math.sqrt(shift * shift + student) + jump.aside());
        }
        return margin;
    }

    /** Returns about how many runs would bring the margin down to a goal. */
    double runsFor(double goal, Spread spread, double reach, double alpha) {
        double low = spread.runs();
        double high = low;
        while (of(spread.projectedTo(high), reach, alpha) > goal) {
            if (high > MOST_RUNS) {
                return Double.POSITIVE_INFINITY;
            }
            low = high;
            high *= 4;
        }
        while (high > 1.05 * low) {
            double middle = Math.sqrt(low * high);
            if (of(spread.projectedTo(middle), reach, alpha) > goal) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /** Solves on the tail's ratio to its goal, which keeps its precision however small alpha is. */
    private static double studentQuantile(double freedom, double tail) {
        TDistribution student = new TDistribution(null, Math.min(freedom, 2000));
        double high = 4;
        while (student.cumulativeProbability(-high) > tail) {
            high *= 2;
        }
        return new BrentSolver(1e-6).solve(10_000, x -> student.cumulativeProbability(-x) / tail - 1, 0, high);
    }
}
