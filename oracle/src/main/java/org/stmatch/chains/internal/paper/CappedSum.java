package org.stmatch.chains.internal.paper;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.stmatch.chains.internal.PoissonLaw;
import org.stmatch.internal.ArrayMath;

/** The law of min(1, R) for a random sum R: atoms under 1, and the chance of reaching 1. */
final class CappedSum {
    static final CappedSum ZERO = new CappedSum(new double[] {0}, new double[] {1}, 0);

    /** Beyond this, a Poisson law has too many atoms to list. */
    private static final double MAX_MEAN = 1e8;

    private final double[] values;
    private final double[] masses;
    private final double certain;

    /** Gathers the atoms of a sum, perhaps moving them so that there are fewer. */
    interface Gatherer {
        void add(double value, double mass);

        CappedSum law(double certain);
    }

    private CappedSum(double[] values, double[] masses, double certain) {
        int[] kept = IntStream.range(0, values.length)
                .filter(atom -> masses[atom] > 0)
                .toArray();
        this.values = Arrays.stream(kept).mapToDouble(atom -> values[atom]).toArray();
        this.masses = Arrays.stream(kept).mapToDouble(atom -> masses[atom]).toArray();
        this.certain = certain;
    }

    /** Returns the law of the jump times a Poisson count, to within {@link #poissonError}. */
    static CappedSum poisson(double jump, double mean) {
        if (isCertain(jump, mean)) {
            return new CappedSum(new double[0], new double[0], 1);
        }
        double listedMean = Math.min(mean, MAX_MEAN);
        double spacing = jump * Math.sqrt(mean / listedMean);
        double shift = mean > MAX_MEAN ? jump * mean - spacing * listedMean : 0;
        PoissonLaw law = new PoissonLaw(listedMean, 1e-18);
        long[] counts = LongStream.rangeClosed(law.first(), law.last())
                .filter(count -> shift + count * spacing < 1)
                .toArray();
        double certain = 0;
        for (long count = law.first() + counts.length; count <= law.last(); count++) {
            certain += law.mass(count);
        }
        return new CappedSum(
                Arrays.stream(counts)
                        .mapToDouble(count -> shift + count * spacing)
                        .toArray(),
                Arrays.stream(counts).mapToDouble(law::mass).toArray(),
                certain);
    }

    /**
     * Returns how far {@link #poisson} can move the mean of any capped sum. It replaces a huge count by a smaller one,
     * stretched to the same mean and variance; standardised, each is within 1/√mean of the normal law in L1.
     */
    static double poissonError(double jump, double mean) {
        return mean <= MAX_MEAN || isCertain(jump, mean) ? 0 : 2 * jump * Math.sqrt(mean / MAX_MEAN);
    }

    /** Ten standard deviations under the mean leave a chance below 1e-21. */
    private static boolean isCertain(double jump, double mean) {
        return mean > 100 && jump * mean * (1 - 10 / Math.sqrt(mean)) >= 1;
    }

    int atoms() {
        return values.length;
    }

    double mean() {
        return certain + ArrayMath.dot(values, masses);
    }

    /** Returns the law of the sum with an independent other. */
    CappedSum plus(CappedSum other, Gatherer gatherer) {
        double reached = certain;
        for (int atom = 0; atom < values.length; atom++) {
            double reaching = other.certain;
            for (int next = 0; next < other.values.length; next++) {
                double value = values[atom] + other.values[next];
                if (value < 1) {
                    gatherer.add(value, masses[atom] * other.masses[next]);
                } else {
                    reaching += other.masses[next];
                }
            }
            reached += masses[atom] * reaching;
        }
        return gatherer.law(reached);
    }

    /** Moves nothing. */
    static final class Exact implements Gatherer {
        private final Map<Double, Double> atoms = new TreeMap<>();

        @Override
        public void add(double value, double mass) {
            atoms.merge(value, mass, Double::sum);
        }

        @Override
        public CappedSum law(double certain) {
            return new CappedSum(
                    atoms.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
                    atoms.values().stream().mapToDouble(Double::doubleValue).toArray(),
                    certain);
        }
    }

    /** Splits each atom between the grid points round it, keeping its mean. That can only lower a concave mean. */
    static final class Spread implements Gatherer {
        private final int cells;
        private final double[] masses;

        Spread(int cells) {
            this.cells = cells;
            masses = new double[cells + 1];
        }

        @Override
        public void add(double value, double mass) {
            int cell = (int) (value * cells);
            double upper = mass * (value * cells - cell);
            masses[cell] += mass - upper;
            masses[cell + 1] += upper;
        }

        @Override
        public CappedSum law(double certain) {
            double[] points = new double[cells];
            Arrays.setAll(points, cell -> (double) cell / cells);
            return new CappedSum(points, masses, certain + masses[cells]);
        }
    }

    /** Pools the atoms of each cell at their mean. That can only raise a concave mean. */
    static final class Pooled implements Gatherer {
        private final double[] masses;
        private final double[] moments;

        Pooled(int cells) {
            masses = new double[cells];
            moments = new double[cells];
        }

        @Override
        public void add(double value, double mass) {
            int cell = (int) (value * masses.length);
            masses[cell] += mass;
            moments[cell] += mass * value;
        }

        @Override
        public CappedSum law(double certain) {
            Arrays.setAll(moments, cell -> moments[cell] / masses[cell]);
            return new CappedSum(moments, masses, certain);
        }
    }
}
