package org.stmatch.simulation.internal.hindsight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.matching.blossom.v5.KolmogorovWeightedPerfectMatching;
import org.jgrapht.graph.WeightedMultigraph;

/**
 * The best matching in a small graph, by JGraphT's Blossom V. That finds a cheapest perfect matching, so the graph is
 * doubled and each vertex joined to its copy. The bound comes from our own check of the algorithm's duals.
 */
final class Blossoms {
    /** Whole costs up to this size keep the algorithm's halves exact. */
    private static final double LARGEST_COST = 0x1p26;

    private Blossoms() {}

    record Pair(int one, int other, double reward) {}

    /** A matching, and a proof that none earns more than the bound. */
    record Solution(List<Pair> matched, double bound) {}

    /** Solves a graph whose rewards are above 0. */
    static Solution solve(List<Pair> pairs) {
        if (pairs.isEmpty()) {
            return new Solution(List.of(), 0);
        }
        double largest = pairs.stream().mapToDouble(Pair::reward).max().orElseThrow();
        double unit = Math.max(Double.MIN_VALUE, Math.scalb(1.0, Math.getExponent(largest) + 1) / LARGEST_COST);
        // Vertex 2v is v, and 2v + 1 its copy. An edge is its number here.
        Map<Integer, Integer> vertices = new HashMap<>();
        List<Pair> edges = new ArrayList<>();
        for (Pair pair : pairs) {
            int one = 2 * vertices.computeIfAbsent(pair.one, unused -> vertices.size());
            int other = 2 * vertices.computeIfAbsent(pair.other, unused -> vertices.size());
            double reward = Math.ceil(pair.reward / unit);
            edges.add(new Pair(one, other, reward));
            edges.add(new Pair(one + 1, other + 1, reward));
        }
        int size = vertices.size();
        IntStream.range(0, size).forEach(vertex -> edges.add(new Pair(2 * vertex, 2 * vertex + 1, 0)));
        KolmogorovWeightedPerfectMatching<Integer, Integer> algorithm =
                new KolmogorovWeightedPerfectMatching<>(graphOf(2 * size, edges));
        List<Pair> matched = algorithm.getMatching().getEdges().stream()
                .filter(edge -> edge % 2 == 0 && edge < 2 * pairs.size())
                .sorted()
                .map(edge -> pairs.get(edge / 2))
                .toList();
        double leastCost =
                provedCost(2 * size, edges, algorithm.getDualSolution().getDualVariables());
        return new Solution(matched, (size * LARGEST_COST - leastCost) / 2 * unit);
    }

    private static double costOf(Pair edge) {
        return LARGEST_COST - edge.reward;
    }

    private static Graph<Integer, Integer> graphOf(int vertices, List<Pair> edges) {
        Graph<Integer, Integer> graph = new WeightedMultigraph<>(null, null);
        IntStream.range(0, vertices).forEach(graph::addVertex);
        for (int number = 0; number < edges.size(); number++) {
            Pair edge = edges.get(number);
            graph.addEdge(edge.one, edge.other, number);
            graph.setEdgeWeight(number, costOf(edge));
        }
        return graph;
    }

    /**
     * Returns a cost that no perfect matching is under. It leaves each vertex once and each odd set at least once, so
     * it pays the sum of their duals, less what the duals overcharge its edges.
     */
    static double provedCost(int vertices, List<Pair> edges, Map<Set<Integer>, Double> duals) {
        double sum = 0;
        double[] ofVertex = new double[vertices];
        List<Double> ofSet = new ArrayList<>();
        BitSet[] setsOfVertex = new BitSet[vertices];
        Arrays.setAll(setsOfVertex, vertex -> new BitSet(0));
        for (Map.Entry<Set<Integer>, Double> entry : duals.entrySet()) {
            double dual = entry.getValue();
            boolean single = entry.getKey().size() == 1;
            if (single || (dual > 0 && entry.getKey().size() % 2 == 1)) {
                sum += dual;
                for (int vertex : entry.getKey()) {
                    ofVertex[vertex] += dual;
                    setsOfVertex[vertex].set(ofSet.size(), !single);
                }
                if (!single) {
                    ofSet.add(dual);
                }
            }
        }
        double overcharge = 0;
        for (Pair edge : edges) {
            double charge = ofVertex[edge.one] + ofVertex[edge.other];
            BitSet sets = setsOfVertex[edge.one];
            for (int set = sets.nextSetBit(0); set >= 0; set = sets.nextSetBit(set + 1)) {
                charge -= setsOfVertex[edge.other].get(set) ? 2 * ofSet.get(set) : 0;
            }
            overcharge = Math.max(overcharge, charge - costOf(edge));
        }
        return sum - overcharge * vertices / 2;
    }
}
