package org.stmatch.chains.internal.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;

class TruncationTest {
    private final double[] loads = {0.3, 4.5, 0, 1.2};
    private final double[] weights = {1, 2, 0, 5};

    /** The large scale makes the cut coarse, so that the chance of being outside can be had by subtraction. */
    private final Truncation truncation = Truncation.of(loads, weights, 1e7).orElseThrow();

    private final StateSpace lattice = new StateSpace(truncation);

    private List<int[]> states() {
        List<int[]> states = new ArrayList<>();
        lattice.forEach((state, lengths) -> states.add(lengths.clone()));
        return states;
    }

    private double mass(int[] lengths) {
        return IntStream.range(0, loads.length)
                .mapToDouble(i -> loads[i] == 0
                        ? 1 - Math.min(1, lengths[i])
                        : new PoissonDistribution(loads[i]).probability(lengths[i]))
                .reduce(1, (left, right) -> left * right);
    }

    @Test
    void theChancesOfLeavingAreThoseOfTheListedStates() {
        Set<String> inside = states().stream().map(Arrays::toString).collect(Collectors.toSet());
        double outside = 1;
        double overflow = Arrays.stream(weights).sum();
        for (int[] lengths : states()) {
            double mass = mass(lengths);
            outside -= mass;
            for (int i = 0; i < loads.length; i++) {
                lengths[i]++;
                overflow -= inside.contains(Arrays.toString(lengths)) ? weights[i] * mass : 0;
                lengths[i]--;
            }
        }

        assertThat(inside).hasSize(truncation.states());
        assertThat(truncation.outside()).isGreaterThan(1e-6).isCloseTo(outside, within(1e-12));
        assertThat(truncation.overflow()).isGreaterThan(1e-5).isCloseTo(overflow, within(1e-12));
    }

    @Test
    void eachStateIsFoundAtItsIndexAndLinksToOneNodeFewer() {
        List<int[]> states = states();
        for (int state = 0; state < states.size(); state++) {
            int[] lengths = states.get(state);
            assertThat(truncation.indexOf(lengths)).isEqualTo(state);
            assertThat(lattice.firstLink[state + 1] - lattice.firstLink[state])
                    .isEqualTo(
                            Arrays.stream(lengths).filter(length -> length > 0).count());
            for (int link = lattice.firstLink[state]; link < lattice.firstLink[state + 1]; link++) {
                int[] fewer = lengths.clone();
                fewer[lattice.type[link]]--;
                assertThat(states.get(lattice.below[link])).isEqualTo(fewer);
                assertThat(state - lattice.below[link]).isBetween(1, lattice.bandwidth());
            }
        }
    }
}
