package org.stmatch.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stmatch.lp.Separation;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;
import org.stmatch.market.internal.DirectedPool;

/**
 * The online LP by cutting planes on a general solver, for an ordinary market or a two-sided {@link DirectedPool}.
 *
 * <p>Single edges are bounds, not rows, and the rows x ≤ γz are added only when broken. Adding them all at once, more
 * first rows, or several cuts for each type and round gained little or lost. The solver's value is trusted as the upper
 * end, so it pays for no certificate. It stops once removing every excess would cost less than the gap.
 */
final class PeerCuttingPlanes {
    private final Market market;
    private final Simplex simplex;
    private final List<Edge> edges;
    private final boolean[] hasQueueRow;

    private PeerCuttingPlanes(Market market, Simplex simplex) {
        this.market = market;
        this.simplex = simplex;
        edges = market.edges();
        hasQueueRow = new boolean[edges.size()];
    }

    /** Returns the value, or empty if the time ran out. */
    static OptionalDouble solve(Market market, Supplier<Simplex> solver, double gap, double seconds) {
        long deadline = System.nanoTime() + (long) (1e9 * seconds);
        try (Simplex simplex = solver.get()) {
            return new PeerCuttingPlanes(market, simplex).run(gap, deadline);
        }
    }

    private OptionalDouble run(double gap, long deadline) {
        addFirstRows();
        while (millisUntil(deadline) > 0) {
            // The margin tells a solve that ran out of time from one that failed.
            Optional<double[]> solution = simplex.solve(millisUntil(deadline) + 100);
            if (solution.isEmpty()) {
                if (millisUntil(deadline) > 0) {
                    throw new IllegalStateException("the simplex failed on " + market.name());
                }
                break;
            }
            double[] values = solution.get();
            double value = IntStream.range(0, edges.size())
                    .mapToDouble(e -> edges.get(e).reward() * values[e])
                    .sum();
            double negligible = 0.1 * gap * value / market.onlineTypes().size();
            if (addBrokenQueueRows(values) + addBrokenSubsetRows(values, negligible) <= gap * value) {
                return OptionalDouble.of(value);
            }
        }
        return OptionalDouble.empty();
    }

    private static long millisUntil(long deadline) {
        return Math.floorDiv(deadline - System.nanoTime(), 1_000_000) + 1;
    }

    /** The variables are x for each edge, then z for each offline type. */
    private void addFirstRows() {
        for (Edge edge : edges) {
            OfflineType type = market.offlineTypes().get(edge.offline());
            double alone = type.arrivalRate() * demand(edge) / (type.departureRate() + demand(edge));
            simplex.addVariable(Math.min(alone, demand(edge) * -Math.expm1(-load(edge.offline()))), edge.reward());
        }
        for (int i = 0; i < market.offlineTypes().size(); i++) {
            simplex.addVariable(load(i), 0);
            int[] variables = IntStream.concat(
                            IntStream.of(edges.size() + i),
                            Stream.concat(
                                            market.edgesOfOffline(i).stream(),
                                            market instanceof DirectedPool
                                                    ? market.edgesOfOnline(i).stream()
                                                    : Stream.empty())
                                    .mapToInt(edge -> market.edgeIndex(edge.offline(), edge.online())))
                    .toArray();
            double[] factors = ones(variables.length);
            factors[0] = market.offlineTypes().get(i).departureRate();
            simplex.addRow(variables, factors, market.offlineTypes().get(i).arrivalRate());
        }
        for (int j = 0; j < market.onlineTypes().size(); j++) {
            addSubsetRow(j, market.edgesOfOnline(j).stream().map(Edge::offline).toList());
        }
    }

    /** Returns the gain that removing the excess would cost. */
    private double addBrokenQueueRows(double[] values) {
        double loss = 0;
        for (int e = 0; e < edges.size(); e++) {
            Edge edge = edges.get(e);
            int queue = edges.size() + edge.offline();
            double excess = values[e] - demand(edge) * values[queue];
            if (excess > 0 && !hasQueueRow[e]) {
                hasQueueRow[e] = true;
                simplex.addRow(new int[] {e, queue}, new double[] {1, -demand(edge)}, 0);
                loss += excess * edge.reward();
            }
        }
        return loss;
    }

    /** Returns the most that removing the excess could cost: for a polymatroid, the worst row has all of it. */
    private double addBrokenSubsetRows(double[] values, double negligible) {
        double[] rates = Arrays.stream(values, 0, edges.size())
                .map(rate -> Math.max(0, rate))
                .toArray();
        double loss = 0;
        for (Separation.Violation violation : Separation.violations(market, rates)) {
            int j = violation.online();
            double cost = violation.excess() * market.edgesOfOnline(j).get(0).reward();
            loss += cost;
            if (cost > negligible) {
                addSubsetRow(j, violation.offlineTypes());
            }
        }
        return loss;
    }

    private void addSubsetRow(int online, List<Integer> subset) {
        double present = -Math.expm1(-subset.stream().mapToDouble(this::load).sum());
        int[] variables =
                subset.stream().mapToInt(i -> market.edgeIndex(i, online)).toArray();
        simplex.addRow(
                variables,
                ones(variables.length),
                present * market.onlineTypes().get(online).arrivalRate());
    }

    private double demand(Edge edge) {
        return market.onlineTypes().get(edge.online()).arrivalRate();
    }

    private double load(int offline) {
        OfflineType type = market.offlineTypes().get(offline);
        return type.arrivalRate() / type.departureRate();
    }

    private static double[] ones(int count) {
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        return ones;
    }
}
