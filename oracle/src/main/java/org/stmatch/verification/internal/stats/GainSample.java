package org.stmatch.verification.internal.stats;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.descriptive.moment.VectorialCovariance;
import org.apache.commons.math3.stat.descriptive.moment.VectorialMean;

/** The running moments of independent runs, and the mean gain that regression on their controls gives. */
public final class GainSample {
    /** A control built from fewer events is too far from normal to regress on. */
    private static final int LEAST_EVENTS = 100;

    private static final int RUNS_PER_CONTROL = 8;

    /** Two controls can be one and the same, as when a queue is never empty. This keeps round-off out of the slopes. */
    private static final double RIDGE = 1e-7;

    private final VectorialMean means;
    private final VectorialCovariance covariances;
    private final long[] events;

    public GainSample(int controls) {
        means = new VectorialMean(1 + controls);
        covariances = new VectorialCovariance(1 + controls, true);
        events = new long[1 + controls];
    }

    public void add(ControlVariates.Observation reading) {
        means.increment(reading.values());
        covariances.increment(reading.values());
        Arrays.setAll(events, index -> events[index] + reading.events()[index]);
    }

    public Estimate plain() {
        double runs = (double) means.getN();
        double variance = Math.max(0, covariances.getResult().getEntry(0, 0));
        return new Estimate(means.getResult()[0], new SamplingError(variance / runs, runs - 1, runs));
    }

    /**
     * A regression on the controls.
     *
     * @param estimate its intercept: the gain of a run whose controls are all at their true mean, 0
     * @param adjusted gives the gain of any run, less what the luck in its controls explains
     */
    public record Fit(Estimate estimate, ToDoubleFunction<ControlVariates.Observation> adjusted) {}

    public Fit controlled() {
        double runs = (double) means.getN();
        RealMatrix all = covariances.getResult();
        int[] used = IntStream.range(1, events.length)
                .filter(index -> events[index] >= LEAST_EVENTS && all.getEntry(index, index) > 0)
                .limit(Math.max(0, means.getN() / RUNS_PER_CONTROL - 1))
                .toArray();
        if (used.length == 0) {
            return new Fit(plain(), ControlVariates.Observation::gain);
        }
        double[] mean = means.getResult();
        double[] scale = Arrays.stream(used)
                .mapToDouble(index -> Math.sqrt(all.getEntry(index, index)))
                .toArray();
        RealMatrix correlations = all.getSubMatrix(used, used);
        RealVector withGain = new ArrayRealVector(used.length);
        RealVector offsets = new ArrayRealVector(used.length);
        for (int row = 0; row < used.length; row++) {
            withGain.setEntry(row, all.getEntry(0, used[row]) / scale[row]);
            offsets.setEntry(row, mean[used[row]] / scale[row]);
            for (int column = 0; column < used.length; column++) {
                correlations.setEntry(
                        row,
                        column,
                        row == column
                                ? 1 + RIDGE
                                : all.getEntry(used[row], used[column]) / (scale[row] * scale[column]));
            }
        }
        DecompositionSolver solver = new CholeskyDecomposition(correlations, 1e-9, RIDGE / 100).getSolver();
        RealVector slopes = solver.solve(withGain);
        double freedom = runs - 1 - used.length;
        double residual = Math.max(0, all.getEntry(0, 0) - slopes.dotProduct(withGain)) * (runs - 1) / freedom;
        double leverage = 1 / runs + offsets.dotProduct(solver.solve(offsets)) / (runs - 1);
        return new Fit(
                new Estimate(
                        Math.max(0, mean[0] - slopes.dotProduct(offsets)),
                        new SamplingError(residual * leverage, freedom, runs)),
                observation -> {
                    double gain = observation.gain();
                    for (int row = 0; row < used.length; row++) {
                        gain -= slopes.getEntry(row) * observation.values()[used[row]] / scale[row];
                    }
                    return gain;
                });
    }
}
