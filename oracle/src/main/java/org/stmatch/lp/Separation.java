package org.stmatch.lp;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.stmatch.market.Market;

/**
 * Finds the subset row that given match rates break the most.
 *
 * <p>For an online type j and a set H of offline types, the row is Σ<sub>i∈H</sub> x<sub>ij</sub> ≤ γ<sub>j</sub>(1 −
 * exp(−Σ<sub>i∈H</sub> λ<sub>i</sub>/μ<sub>i</sub>)). With j's edges sorted by
 * x<sub>ij</sub>μ<sub>i</sub>/λ<sub>i</sub>, a most violated H is a prefix, so the search is exact and costs one sort.
 * No tolerance is applied: a row that is tight can show an excess of round-off size.
 *
 * @since 0.1.0
 */
public final class Separation {
    /**
     * A broken subset row.
     *
     * @param online the online type's index
     * @param offlineTypes the indexes of the subset, in ascending order
     * @param excess by how many matches per unit time the row is exceeded
     */
    public record Violation(int online, List<Integer> offlineTypes, double excess) {
        /** Copies the list. */
        public Violation {
            offlineTypes = List.copyOf(offlineTypes);
        }
    }

    private Separation() {}

    /**
     * Returns the row with the largest excess in the whole market, or empty if all hold.
     *
     * @throws IllegalArgumentException unless there is one finite rate of at least 0 for each edge
     */
    public static Optional<Violation> mostViolated(Market market, double[] matchRates) {
        return violations(market, matchRates).stream().max(Comparator.comparingDouble(Violation::excess));
    }

    /**
     * Returns the row with the largest excess for each online type that has a broken row, in the order of the types.
     *
     * @throws IllegalArgumentException unless there is one finite rate of at least 0 for each edge
     */
    public static List<Violation> violations(Market market, double[] matchRates) {
        LpArrays program = LpArrays.ofAllEdges(Relaxation.OFFLINE, market);
        double[] rates = program.fromMarketOrder("match rate", matchRates);
        SubsetRows prefixes = new SubsetRows(program);
        List<Violation> violations = new ArrayList<>();
        for (int j = 0; j < program.onlineCount; j++) {
            prefixes.load(j, rates);
            int worst = prefixes.worstBy(prefixes::excess);
            if (worst >= 0 && prefixes.excess(worst) > 0) {
                violations.add(new Violation(j, prefixes.offlineTypes(worst), prefixes.excess(worst)));
            }
        }
        return List.copyOf(violations);
    }
}
