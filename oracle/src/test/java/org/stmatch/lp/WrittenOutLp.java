package org.stmatch.lp;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;

/** The relaxations with every row written out, on Commons Math's simplex. Shares no code with the solvers. */
final class WrittenOutLp {
    private WrittenOutLp() {}

    static double value(Relaxation relaxation, Market market) {
        if (market.edges().isEmpty()) {
            return 0;
        }
        return new SimplexSolver(1e-11, 10, 1e-12)
                .optimize(
                        new LinearObjectiveFunction(factors(market, Edge::reward), 0),
                        new LinearConstraintSet(rows(relaxation, market)),
                        GoalType.MAXIMIZE,
                        new NonNegativeConstraint(true),
                        PivotSelectionRule.BLAND)
                .getValue();
    }

    static List<LinearConstraint> rows(Relaxation relaxation, Market market) {
        List<LinearConstraint> rows = new ArrayList<>();
        for (int j = 0; j < market.onlineTypes().size(); j++) {
            rows.addAll(subsetRows(market, j));
        }
        for (Edge own : market.edges()) {
            OfflineType type = market.offlineTypes().get(own.offline());
            double demand = market.onlineTypes().get(own.online()).arrivalRate();
            ToDoubleFunction<Edge> sameType = edge -> edge.offline() == own.offline() ? 1 : 0;
            rows.add(new LinearConstraint(factors(market, sameType), Relationship.LEQ, type.arrivalRate()));
            if (relaxation == Relaxation.ONLINE) {
                double[] factors = factors(
                        market,
                        edge -> demand * sameType.applyAsDouble(edge) + (edge.equals(own) ? type.departureRate() : 0));
                rows.add(new LinearConstraint(factors, Relationship.LEQ, demand * type.arrivalRate()));
            }
        }
        return rows;
    }

    static List<LinearConstraint> subsetRows(Market market, int online) {
        int types = market.offlineTypes().size();
        return IntStream.range(1, 1 << types)
                .mapToObj(set -> subsetRow(
                        market,
                        online,
                        IntStream.range(0, types)
                                .filter(i -> (set >> i & 1) == 1)
                                .boxed()
                                .toList()))
                .toList();
    }

    static LinearConstraint subsetRow(Market market, int online, List<Integer> subset) {
        double load = subset.stream()
                .map(market.offlineTypes()::get)
                .mapToDouble(type -> type.arrivalRate() / type.departureRate())
                .sum();
        return new LinearConstraint(
                factors(market, edge -> edge.online() == online && subset.contains(edge.offline()) ? 1 : 0),
                Relationship.LEQ,
                market.onlineTypes().get(online).arrivalRate() * -StrictMath.expm1(-load));
    }

    static double excess(LinearConstraint row, double[] rates) {
        return IntStream.range(0, rates.length)
                        .mapToDouble(e -> row.getCoefficients().getEntry(e) * rates[e])
                        .sum()
                - row.getValue();
    }

    private static double[] factors(Market market, ToDoubleFunction<Edge> factor) {
        return market.edges().stream().mapToDouble(factor).toArray();
    }
}
