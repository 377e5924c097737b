package org.stmatch.chains.internal.exact;

import java.util.List;
import org.stmatch.internal.ArrayMath;
import org.stmatch.market.OfflineType;

/** The generator G of a truncated chain, in which an arrival that would leave the state space is turned away. */
public final class RateMatrix {
    public final StateSpace space;

    /** For each link, the rate of abandonments and matches together. */
    final double[] downRates;

    /** For each state, what it earns in unit time. */
    final double[] rewardRates;

    private final double[] arrivalRates;
    private final double[] departureRates;

    public RateMatrix(StateSpace space, List<OfflineType> types) {
        this.space = space;
        arrivalRates = types.stream().mapToDouble(OfflineType::arrivalRate).toArray();
        departureRates = types.stream().mapToDouble(OfflineType::departureRate).toArray();
        downRates = new double[space.links()];
        rewardRates = new double[space.states()];
    }

    /** Sets a state's rates, given the rate at which each queue is matched there. */
    public void set(int state, int[] lengths, double[] matchRates, double rewardRate) {
        rewardRates[state] = rewardRate;
        for (int link = space.firstLink[state]; link < space.firstLink[state + 1]; link++) {
            int queue = space.type[link];
            downRates[link] = lengths[queue] * departureRates[queue] + matchRates[queue];
        }
    }

    /** Writes -G times the values. Working with differences keeps a large common part from swamping the result. */
    void applyNegated(double[] values, double[] result) {
        int[] firstLink = space.firstLink;
        for (int state = 0; state < values.length; state++) {
            double sum = 0;
            for (int link = firstLink[state]; link < firstLink[state + 1]; link++) {
                int below = space.below[link];
                double step = values[state] - values[below];
                sum += downRates[link] * step;
                result[below] -= upRate(link) * step;
            }
            result[state] = sum;
        }
    }

    double upRate(int link) {
        return arrivalRates[space.type[link]];
    }

    /** Returns the slowest queue's rate σ. The matrix σ - G is much like -G, but can be inverted. */
    double discount() {
        return ArrayMath.min(departureRates);
    }
}
