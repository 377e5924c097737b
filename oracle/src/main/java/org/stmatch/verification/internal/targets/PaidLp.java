package org.stmatch.verification.internal.targets;

import java.util.List;
import org.stmatch.Bracket;
import org.stmatch.internal.ArrayMath;
import org.stmatch.lp.LpSolution;
import org.stmatch.lp.PoolSolution;
import org.stmatch.lp.Relaxation;
import org.stmatch.market.Edge;
import org.stmatch.market.MarketModel;
import org.stmatch.market.PoolMarket;
import org.stmatch.market.internal.MarketKinds;
import org.stmatch.market.internal.MarketParts;

/** The certified online LP of a market in which each stream's matches earn an extra pay, on edges of reward 0 too. */
final class PaidLp {
    private final MarketParts parts;
    private final String name;

    /** The stream of an edge's second end is its index plus this. */
    private final int secondStreams;

    /**
     * Feasible match rates, summed up.
     *
     * @param gain what they earn without the pay
     * @param upper the certified most that any rates earn with it
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or shared.
    record Solution(double gain, double[] servedRates, double upper) {}

    PaidLp(MarketModel model) {
        parts = MarketParts.of(model);
        name = model.name();
        secondStreams =
                parts.form() == MarketParts.Form.GENERAL ? 0 : parts.first().size();
    }

    int streams() {
        return parts.first().size() + parts.second().size();
    }

    int edges() {
        return parts.edges().size();
    }

    /** Solves with the rewards multiplied by a weight. An edge that would lose is left at 0, and so is not used. */
    Solution solve(double rewardWeight, double[] payByStream) {
        List<Edge> paid = parts.edges().stream()
                .map(edge -> new Edge(
                        edge.offline(),
                        edge.online(),
                        Math.max(
                                0,
                                rewardWeight * edge.reward()
                                        + payByStream[edge.offline()]
                                        + payByStream[secondStreams + edge.online()])))
                .toList();
        return MarketKinds.choose(
                new MarketParts(parts.form(), parts.first(), parts.second(), paid).toMarket(name, ""),
                market -> {
                    LpSolution solved = Relaxation.ONLINE.solve(market);
                    return summed(solved.matchRates(), solved.value());
                },
                market -> ofPool(PoolMarket.of(market)),
                market -> ofPool(PoolMarket.of(market)));
    }

    private Solution ofPool(PoolMarket market) {
        PoolSolution solved = Relaxation.ONLINE.solvePool(market);
        double[] byOrder = solved.matchRates();
        return summed(ArrayMath.tabulate(edges(), link -> byOrder[2 * link] + byOrder[2 * link + 1]), solved.value());
    }

    private Solution summed(double[] rates, Bracket value) {
        double[] served = new double[streams()];
        double gain = 0;
        for (int index = 0; index < rates.length; index++) {
            Edge edge = parts.edges().get(index);
            gain += rates[index] * edge.reward();
            served[edge.offline()] += rates[index];
            served[secondStreams + edge.online()] += rates[index];
        }
        return new Solution(gain, served, value.upper());
    }
}
