package org.stmatch.chains;

import java.util.Arrays;
import java.util.List;
import org.stmatch.market.OfflineType;

/** The generator G of a truncated chain, in which an arrival that would leave the lattice is turned away. */
final class Generator {
    final Lattice lattice;

    /** For each link, the rate of abandonments and matches together. */
    final double[] downRates;

    /** For each state, what it earns in unit time. */
    final double[] rewardRates;

    private final double[] arrivalRates;
    private final double[] departureRates;
    private final double[] inversePivots;
    private final double[] fromAbove;

    Generator(Lattice lattice, List<OfflineType> types) {
        this.lattice = lattice;
        arrivalRates = types.stream().mapToDouble(OfflineType::arrivalRate).toArray();
        departureRates = types.stream().mapToDouble(OfflineType::departureRate).toArray();
        downRates = new double[lattice.links()];
        rewardRates = new double[lattice.states()];
        inversePivots = new double[lattice.states()];
        fromAbove = new double[lattice.states()];
    }

    /** Sets a state's rates, given the rate at which each queue is matched there. */
    void set(int state, int[] lengths, double[] matchRates, double rewardRate) {
        rewardRates[state] = rewardRate;
        for (int link = lattice.firstLink[state]; link < lattice.firstLink[state + 1]; link++) {
            int queue = lattice.type[link];
            downRates[link] = lengths[queue] * departureRates[queue] + matchRates[queue];
        }
    }

    /** Writes -G times the values. Working with differences keeps a large common part from swamping the result. */
    void applyNegated(double[] values, double[] result) {
        int[] firstLink = lattice.firstLink;
        for (int state = 0; state < values.length; state++) {
            double sum = 0;
            for (int link = firstLink[state]; link < firstLink[state + 1]; link++) {
                int below = lattice.below[link];
                double step = values[state] - values[below];
                sum += downRates[link] * step;
                result[below] -= arrivalRates[lattice.type[link]] * step;
            }
            result[state] = sum;
        }
    }

    /**
     * Prepares {@link #precondition}: the incomplete LU factors of σ - G. The lattice has no triangles, so only the
     * pivots change. The discount σ, slower than any queue, keeps them away from 0.
     */
    void factorise() {
        double discount = Vectors.min(departureRates) / 2;
        Arrays.fill(inversePivots, discount);
        for (int link = 0; link < downRates.length; link++) {
            inversePivots[lattice.below[link]] += arrivalRates[lattice.type[link]];
        }
        for (int state = 0; state < inversePivots.length; state++) {
            double pivot = inversePivots[state];
            for (int link = lattice.firstLink[state]; link < lattice.firstLink[state + 1]; link++) {
                double returning = arrivalRates[lattice.type[link]] * inversePivots[lattice.below[link]];
                pivot += downRates[link] * Math.max(0, 1 - returning);
            }
            inversePivots[state] = 1 / pivot;
        }
    }

    /** Writes a rough solution of -G x = source, by one sweep up the lattice and one down. */
    void precondition(double[] source, double[] result) {
        int[] firstLink = lattice.firstLink;
        for (int state = 0; state < source.length; state++) {
            double sum = source[state];
            for (int link = firstLink[state]; link < firstLink[state + 1]; link++) {
                sum += downRates[link] * result[lattice.below[link]];
            }
            result[state] = sum * inversePivots[state];
        }
        for (int state = source.length - 1; state >= 0; state--) {
            double value = result[state] + fromAbove[state] * inversePivots[state];
            fromAbove[state] = 0;
            result[state] = value;
            for (int link = firstLink[state]; link < firstLink[state + 1]; link++) {
                fromAbove[lattice.below[link]] += arrivalRates[lattice.type[link]] * value;
            }
        }
    }
}
