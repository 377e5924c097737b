package org.stmatch.chains;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.stmatch.internal.Figures;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;

/** Sizes the truncated chain of a market before anything is built, and says why if it is out of reach. */
final class ChainSize {
    /** States times edges: what one pass over every decision costs. */
    private static final double MAX_DECISIONS = 3e8;

    private ChainSize() {}

    /** Returns a truncation at which the nodes turned away are worth a negligible share of the optimal gain. */
    static Optional<Truncation> truncate(Market market, IntToDoubleFunction worthOfNode) {
        List<OfflineType> types = market.offlineTypes();
        double[] loads = new double[types.size()];
        double[] weights = new double[types.size()];
        Arrays.setAll(loads, i -> types.get(i).arrivalRate() / types.get(i).departureRate());
        Arrays.setAll(weights, i -> types.get(i).arrivalRate() * worthOfNode.applyAsDouble(i));
        double floor = gainFloor(market);
        return Truncation.of(loads, weights, floor > 0 ? floor : Vectors.sum(weights));
    }

    /** Returns a gain that some policy reaches: that of the best single edge under independent chains. */
    private static double gainFloor(Market market) {
        double floor = 0;
        for (Edge edge : market.edges()) {
            OfflineType type = market.offlineTypes().get(edge.offline());
            double demand = market.onlineTypes().get(edge.online()).arrivalRate();
            double waiting = -StrictMath.expm1(-type.arrivalRate() / (type.departureRate() + demand));
            floor = Math.max(floor, edge.reward() * demand * waiting);
        }
        return floor;
    }

    /** Returns the most that one node can expect to earn: what it would get if it had every neighbour to itself. */
    static double worthAlone(Market market, int offline) {
        double rate = market.offlineTypes().get(offline).departureRate();
        double earnings = 0;
        double worth = 0;
        for (Edge edge : market.edgesOfOffline(offline)) {
            double demand = market.onlineTypes().get(edge.online()).arrivalRate();
            rate += demand;
            earnings += demand * edge.reward();
            worth = Math.max(worth, earnings / rate);
        }
        return worth;
    }

    static Optional<String> obstacle(Market market, Optional<Truncation> truncation) {
        if (truncation.isEmpty()) {
            return Optional.of("its queue lengths need more than the limit of " + Figures.count(Truncation.MAX_STATES)
                    + " states");
        }
        int states = truncation.get().states();
        if ((double) states * market.edges().size() > MAX_DECISIONS) {
            return Optional.of("its " + Figures.count(states) + " states, with "
                    + Figures.count(market.edges().size()) + " edges to weigh in each, would take too long");
        }
        return Optional.empty();
    }

    /** Returns how closely to solve a chain: there is no use in going far below the error of its truncation. */
    static double tolerance(Market market, Truncation truncation) {
        double floor = gainFloor(market);
        return floor > 0 ? Math.max(2e-10, truncation.overflow() / floor) : 2e-10;
    }
}
