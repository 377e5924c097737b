package org.stmatch.verification.internal.targets;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;
import org.ojalgo.structure.Mutate2D;
import org.stmatch.internal.ArrayMath;

/**
 * The best mix of known solutions of the LP that meets some floors. A mix is feasible too, so it gives a lower end. The
 * simplex is not trusted: the value is worked out again from its weights, and its multipliers are only a guess.
 *
 * @param value what the mix earns; minus infinity if it does not meet the floors
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or shared.
record Mixture(double value, double[] multipliers) {
    /** Floors are raised by this much, so that the simplex's round-off leaves them met. */
    private static final double SAFETY = 1e-10;

    /** In units of the largest value. It keeps the multipliers finite while no mix meets the floors. */
    private static final double LARGEST_MULTIPLIERS = 1e6;

    private static final int PIVOTS_PER_LINE = 50;

    /**
     * Maximises the mix's value. The simplex solves the dual, whose limits are not negative: the multipliers at which
     * the best solution, with its surpluses paid for, is furthest under the largest value.
     *
     * @param surpluses for each solution, by how much it is over each floor
     */
    static Mixture ofValues(double[] values, List<double[]> surpluses) {
        int floors = surpluses.get(0).length;
        double largest = ArrayMath.max(values);
        double unit = ArrayMath.span(values) > 0 ? ArrayMath.span(values) : 1;
        List<double[]> rows = Stream.concat(
                        surpluses.stream()
                                .map(surplus ->
                                        ArrayMath.tabulate(floors + 1, at -> at < floors ? surplus[at] - SAFETY : 1)),
                        Stream.of(ArrayMath.tabulate(floors + 1, at -> at < floors ? 1 : 0)))
                .toList();
        LinearSolver simplex = simplex(
                ArrayMath.tabulate(floors + 1, at -> at < floors ? 0 : -1),
                rows,
                row -> row < values.length ? (largest - values[row]) / unit : LARGEST_MULTIPLIERS);
        double[] multipliers = solved(simplex, floors);
        double[] weights = weights(simplex, values.length);
        return new Mixture(
                leastSurplus(weights, surpluses) >= 0 ? ArrayMath.dot(weights, values) : Double.NEGATIVE_INFINITY,
                ArrayMath.tabulate(floors, at -> multipliers[at] * unit));
    }

    /**
     * Maximises the mix's least surplus, which is then its value. That is a matrix game, once all payoffs are positive.
     */
    static Mixture ofLeastSurplus(List<double[]> surpluses) {
        int floors = surpluses.get(0).length;
        double shift = 1 - ArrayMath.min(ArrayMath.map(surpluses, ArrayMath::min));
        LinearSolver simplex = simplex(
                ArrayMath.tabulate(floors, at -> -1),
                surpluses.stream()
                        .map(surplus -> ArrayMath.tabulate(floors, at -> surplus[at] + shift))
                        .toList(),
                row -> 1);
        double[] multipliers = summingToOne(solved(simplex, floors));
        return new Mixture(leastSurplus(weights(simplex, surpluses.size()), surpluses), multipliers);
    }

    private static LinearSolver simplex(double[] costs, List<double[]> rows, IntToDoubleFunction limit) {
        LinearSolver.Builder builder = LinearSolver.newBuilder(costs);
        Mutate2D table = builder.inequalities(ArrayMath.tabulate(rows.size(), limit));
        for (int row = 0; row < rows.size(); row++) {
            for (int column = 0; column < costs.length; column++) {
                table.set(row, column, rows.get(row)[column]);
            }
        }
        Optimisation.Options options = new Optimisation.Options();
        options.linear().primal();
        options.iterations_abort = PIVOTS_PER_LINE * (rows.size() + costs.length);
        return builder.build(options);
    }

    private static double[] solved(LinearSolver simplex, int count) {
        Optimisation.Result result = simplex.solve();
        return ArrayMath.tabulate(count, at -> usable(result.doubleValue(at)));
    }

    private static double[] weights(LinearSolver simplex, int count) {
        return summingToOne(ArrayMath.tabulate(count, row -> usable(Math.abs(simplex.getDualMultiplier(row)))));
    }

    private static double usable(double value) {
        return value > 0 && Double.isFinite(value) ? value : 0;
    }

    private static double[] summingToOne(double[] values) {
        double sum = ArrayMath.sum(values);
        return ArrayMath.tabulate(values.length, at -> sum > 0 ? values[at] / sum : 1.0 / values.length);
    }

    private static double leastSurplus(double[] weights, List<double[]> surpluses) {
        return ArrayMath.min(ArrayMath.tabulate(
                surpluses.get(0).length, row -> ArrayMath.dot(weights, ArrayMath.map(surpluses, of -> of[row]))));
    }
}
