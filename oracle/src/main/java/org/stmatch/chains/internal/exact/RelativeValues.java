package org.stmatch.chains.internal.exact;

import java.util.Arrays;
import java.util.function.Consumer;
import org.stmatch.Bracket;
import org.stmatch.internal.ArrayMath;

/**
 * Solves r + Gh = g for the relative values h and the gain g of a truncated chain, whose rate matrix is G and whose
 * states earn r. Whatever h is, g lies between the
 * least and the greatest entry of r + Gh, so the bracket does not depend on the solver having converged. If the rates
 * are those of the best decisions given h, the same holds for the optimal gain, and the loop is policy iteration.
 *
 * <p>The linear systems go to BiCGSTAB (van der Vorst, 1992), which needs far fewer sweeps than value iteration when
 * the queues' time scales differ.
 */
public final class RelativeValues {
    /** Iterations times the size of the state space, after which the bracket is returned as it stands. */
    public static final double WORK_LIMIT = 8e9;

    /** The error of an entry of r + Gh, as a share of the largest r. */
    private static final double ROUND_OFF = 0x1p-50;

    private static final int MAX_ROUNDS = 200;
    private static final int MAX_IDLE_ROUNDS = 20;
    private static final int MAX_ROUND_ITERATIONS = 1000;

    private final RateMatrix generator;
    private final Preconditioner preconditioner;
    private final double[] values;
    private final double[] residual;
    private final double[] shadow;
    private final double[] direction;
    private final double[] directionImage;
    private final double[] residualImage;
    private final double[] step;
    private double iterationsLeft;

    /** The narrowest bracket seen, and the values that prove it. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Solution(double[] values, Bracket gain) {}

    private RelativeValues(RateMatrix generator, Preconditioner preconditioner, double mostWork) {
        this.preconditioner = preconditioner;
        this.generator = generator;
        int states = generator.space.states();
        values = new double[states];
        residual = new double[states];
        shadow = new double[states];
        direction = new double[states];
        directionImage = new double[states];
        residualImage = new double[states];
        step = new double[states];
        iterationsLeft = mostWork / (states + generator.space.links());
    }

    /**
     * Iterates until the bracket is within the size's tolerance, or round-off or the work limit stops it.
     *
     * @param decide given the values, sets the generator's rates
     */
    public static Solution solve(RateMatrix generator, Consumer<double[]> decide, ChainSize size, double mostWork) {
        double tolerance = size.tolerance();
        RelativeValues solver = new RelativeValues(
                generator, size.isBanded() ? new BandedFactors(generator) : new IncompleteFactors(generator), mostWork);
        Solution best = new Solution(solver.values.clone(), solver.measure(decide));
        Bracket gain = best.gain;
        int idle = 0;
        for (int round = 0; round < MAX_ROUNDS && idle < MAX_IDLE_ROUNDS && solver.iterationsLeft > 0; round++) {
            double width = gain.relativeWidth();
            if (width <= tolerance || Double.isNaN(width)) {
                break;
            }
            // Early decisions will change, so early systems are solved roughly, unless that has stopped helping.
            double rough = Math.min(0.02, Math.max(width, 1e-4)) * StrictMath.pow(0.1, idle);
            double enough = tolerance * best.gain.upper() / widthOf(gain) / 4;
            solver.flattenResidual(gain, Math.max(1e-12, Math.max(rough, enough)));
            gain = solver.measure(decide);
            solver.iterationsLeft -= size.factoringWork() / (generator.space.states() + generator.space.links());
            idle++;
            if (widthOf(gain) < widthOf(best.gain)) {
                idle = widthOf(gain) < 0.9 * widthOf(best.gain) ? 0 : idle;
                best = new Solution(solver.values.clone(), gain);
            }
        }
        double roundOff = ROUND_OFF * ArrayMath.max(generator.rewardRates);
        return new Solution(best.values, new Bracket(best.gain.lower() - roundOff, best.gain.upper() + roundOff));
    }

    private static double widthOf(Bracket bracket) {
        return bracket.upper() - bracket.lower();
    }

    private Bracket measure(Consumer<double[]> decide) {
        decide.accept(values);
        generator.applyNegated(values, residual);
        Arrays.setAll(residual, state -> generator.rewardRates[state] - residual[state]);
        double least = ArrayMath.min(residual);
        return Double.isNaN(least)
                ? new Bracket(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
                : new Bracket(least, ArrayMath.max(residual));
    }

    /** Moves the values until the span of r + Gh has shrunk by the given factor, at fixed rates. */
    private void flattenResidual(Bracket gain, double factor) {
        double unit = widthOf(gain);
        Arrays.setAll(residual, state -> (residual[state] - gain.midpoint()) / unit);
        System.arraycopy(residual, 0, shadow, 0, residual.length);
        System.arraycopy(residual, 0, direction, 0, residual.length);
        preconditioner.factorise();
        double rho = ArrayMath.dot(shadow, residual);
        for (int iteration = 0; iteration < MAX_ROUND_ITERATIONS && iterationsLeft > 0; iteration++) {
            iterationsLeft--;
            apply(direction, directionImage);
            double alpha = rho / ArrayMath.dot(shadow, directionImage);
            if (!move(alpha, unit, directionImage)) {
                return;
            }
            apply(residual, residualImage);
            double omega = ArrayMath.dot(residualImage, residual) / ArrayMath.dot(residualImage, residualImage);
            if (!move(omega, unit, residualImage) || ArrayMath.span(residual) <= factor) {
                return;
            }
            double nextRho = ArrayMath.dot(shadow, residual);
            double beta = nextRho / rho * alpha / omega;
            rho = nextRho;
            for (int state = 0; state < direction.length; state++) {
                direction[state] = residual[state] + beta * (direction[state] - omega * directionImage[state]);
            }
        }
    }

    /** Applies the preconditioned matrix. The source's mean stands for the unknown g, and makes the matrix regular. */
    private void apply(double[] source, double[] image) {
        preconditioner.solve(source, step);
        generator.applyNegated(step, image);
        double mean = ArrayMath.sum(source) / source.length;
        for (int state = 0; state < image.length; state++) {
            image[state] += mean;
        }
    }

    /** Takes the last step, unless the method has broken down, in which case the next round starts it afresh. */
    private boolean move(double length, double unit, double[] image) {
        if (!Double.isFinite(length * unit)) {
            return false;
        }
        double origin = step[0];
        for (int state = 0; state < values.length; state++) {
            values[state] += length * unit * (step[state] - origin);
            residual[state] -= length * image[state];
        }
        return true;
    }
}
