package org.stmatch.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.stmatch.internal.ArrayMath;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;

/**
 * Solves v = F(v) for the piecewise linear F of {@link StaticEquations}. Each value takes a damped Newton step on its
 * own equation, and Anderson's mixing of the last few steps deals with the pull between values.
 */
final class StaticValueSolver {
    private static final double TOLERANCE = 1e-11;
    private static final int MOST_STEPS = 200_000;
    private static final double MOST_EDGE_VISITS = 2e9;
    private static final int STEPS_MIXED = 8;
    private static final double DAMPING = 0.5;

    /** If so many mixed steps do not halve the error, plain ones follow, twice as many each time. */
    private static final int PATIENCE = 25;

    /** A slope fades slowly, so that a value near the kink of a steep equation does not leap across it. */
    private static final double FADING = 0.9;

    private final StaticEquations equations;
    private final double[] rates;
    private final double[] steepness;
    private final List<double[]> targets = new ArrayList<>();
    private final List<double[]> moves = new ArrayList<>();

    private StaticValueSolver(Market market) {
        equations = new StaticEquations(market);
        rates = ArrayMath.map(market.offlineTypes(), OfflineType::arrivalRate);
        steepness = new double[rates.length];
    }

    /** Returns the values that came nearest to solving the equations. */
    static double[] solve(Market market) {
        return new StaticValueSolver(market)
                .run(Math.min(MOST_STEPS, MOST_EDGE_VISITS / (market.edges().size() + 1)));
    }

    private double[] run(double mostSteps) {
        double[] values = new double[rates.length];
        double[] best = values;
        double least = Double.POSITIVE_INFINITY;
        double toHalve = least;
        int lastProgress = 0;
        int plainSteps = PATIENCE;
        int plainUntil = 0;
        for (int step = 0;
                step < mostSteps && least > TOLERANCE && !Thread.currentThread().isInterrupted();
                step++) {
            equations.evaluate(values);
            double error = errorOf(values, equations.image, rates);
            best = error < least ? values : best;
            least = Math.min(least, error);
            if (error < toHalve / 2 || step < plainUntil) {
                toHalve = error;
                lastProgress = step;
            } else if (step - lastProgress > PATIENCE) {
                plainUntil = step + plainSteps;
                plainSteps *= 2;
            }
            values = next(values, step >= plainUntil);
        }
        return best;
    }

    /** Returns Σ λ|F − v| as a share of Σ λv, or of Σ λF if that is more. */
    static double errorOf(double[] values, double[] image, double[] rates) {
        double error = 0;
        for (int type = 0; type < rates.length; type++) {
            error += rates[type] * Math.abs(image[type] - values[type]);
        }
        return error == 0 ? 0 : error / Math.max(ArrayMath.dot(rates, values), ArrayMath.dot(rates, image));
    }

    private double[] next(double[] values, boolean mixing) {
        double[] target = new double[values.length];
        double[] move = new double[values.length];
        for (int type = 0; type < values.length; type++) {
            steepness[type] = Math.max(equations.slopes[type], FADING * steepness[type]);
            double change = DAMPING * (equations.image[type] - values[type]) / (1 + steepness[type]);
            target[type] = values[type] + change;
            move[type] = change * Math.sqrt(rates[type] * (1 + steepness[type]));
        }
        int kept = mixing ? Math.min(Math.min(STEPS_MIXED, values.length), targets.size()) : 0;
        targets.subList(0, targets.size() - kept).clear();
        moves.subList(0, moves.size() - kept).clear();
        double[] mixed = kept == 0 ? target : mix(target, move);
        targets.add(target);
        moves.add(move);
        return mixed;
    }

    /** Returns the combination of the last targets whose moves cancel best. */
    private double[] mix(double[] target, double[] move) {
        double[][] changes = new double[moves.size()][move.length];
        for (int row = 0; row < changes.length; row++) {
            double[] earlier = moves.get(row);
            Arrays.setAll(changes[row], type -> move[type] - earlier[type]);
        }
        RealMatrix products = new Array2DRowRealMatrix(changes.length, changes.length);
        RealVector wanted = new ArrayRealVector(changes.length);
        for (int row = 0; row < changes.length; row++) {
            wanted.setEntry(row, ArrayMath.dot(changes[row], move));
            for (int column = 0; column < changes.length; column++) {
                products.setEntry(
                        row, column, ArrayMath.dot(changes[row], changes[column]) * (row == column ? 1 + 1e-10 : 1));
            }
        }
        DecompositionSolver solver = new LUDecomposition(products, Double.MIN_NORMAL).getSolver();
        if (!solver.isNonSingular()) {
            return target;
        }
        RealVector weights = solver.solve(wanted);
        double[] mixed = target.clone();
        for (int row = 0; row < changes.length; row++) {
            double[] earlier = targets.get(row);
            double weight = weights.getEntry(row);
            Arrays.setAll(mixed, type -> mixed[type] + weight * (earlier[type] - target[type]));
        }
        Arrays.setAll(mixed, type -> mixed[type] >= 0 && Double.isFinite(mixed[type]) ? mixed[type] : target[type] / 2);
        return mixed;
    }
}
