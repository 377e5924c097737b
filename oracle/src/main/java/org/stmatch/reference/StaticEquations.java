package org.stmatch.reference;

import java.util.Arrays;
import org.stmatch.internal.ArrayMath;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;
import org.stmatch.market.OnlineType;
import org.stmatch.market.internal.DirectedPool;

/**
 * The right sides F(v) of the equations for the values of {@link StaticPriorities}. A node of type i is worth what it
 * can expect to add, while it waits, to the surplus of later arrivals; the types of a rank or better share what they
 * add.
 */
final class StaticEquations {
    /** F(v), after {@link #evaluate}. */
    final double[] image;

    /** How fast each entry of F falls with its own value. */
    final double[] slopes;

    private final boolean pooled;
    private final int[] start;
    private final int[] types;
    private final double[] rewards;
    private final double[] demands;
    private final double[] loads;
    private final double[] departureRates;
    private final double[] surpluses;
    private final double[] shares;

    /** The rate at which arrivals find surplus, if no one is matched: Σ λ L(u). */
    private double surplusRate;

    StaticEquations(Market market) {
        pooled = market instanceof DirectedPool;
        Neighbours neighbours = new Neighbours(market);
        start = neighbours.start;
        types = neighbours.offline;
        rewards = neighbours.gather(edge -> market.edges().get(edge).reward());
        demands = ArrayMath.map(market.onlineTypes(), OnlineType::arrivalRate);
        loads = ArrayMath.map(market.offlineTypes(), type -> type.arrivalRate() / type.departureRate());
        departureRates = ArrayMath.map(market.offlineTypes(), OfflineType::departureRate);
        surpluses = new double[types.length];
        shares = new double[loads.length];
        image = new double[loads.length];
        slopes = new double[loads.length];
    }

    void evaluate(double[] values) {
        Arrays.fill(image, 0);
        Arrays.fill(slopes, 0);
        surplusRate = 0;
        for (int later = 0; later < demands.length; later++) {
            int end = rank(later, values);
            double load = 0;
            for (int entry = start[later]; entry < end; entry++) {
                load += loads[types[entry]];
                double present = -StrictMath.expm1(-load);
                shares[entry - start[later]] = load > 0 ? present / load : 1;
                surplusRate +=
                        demands[later] * present * (surpluses[entry] - (entry + 1 < end ? surpluses[entry + 1] : 0));
            }
            double added = 0;
            for (int entry = end - 1; entry >= start[later]; entry--) {
                int type = types[entry];
                double weight = demands[later] * shares[entry - start[later]];
                added += weight * (surpluses[entry] - (entry + 1 < end ? surpluses[entry + 1] : 0));
                image[type] += added / departureRates[type];
                slopes[type] += (pooled && type == later ? 2 : 1) * weight / departureRates[type];
            }
        }
    }

    double surplusRate() {
        return surplusRate;
    }

    /** Sorts an arrival's neighbours by surplus, from their last order. Returns where those above 0 end. */
    private int rank(int later, double[] values) {
        int end = start[later];
        for (int entry = start[later]; entry < start[later + 1]; entry++) {
            int type = types[entry];
            double reward = rewards[entry];
            double surplus = reward - values[type] - (pooled ? values[later] : 0);
            int place = entry;
            for (; place > start[later] && surplus > 0 && surpluses[place - 1] < surplus; place--) {
                types[place] = types[place - 1];
                rewards[place] = rewards[place - 1];
                surpluses[place] = surpluses[place - 1];
            }
            types[place] = type;
            rewards[place] = reward;
            surpluses[place] = surplus;
            end += surplus > 0 ? 1 : 0;
        }
        return end;
    }
}
