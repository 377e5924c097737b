package org.stmatch.lp;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stmatch.lp.Hardness.EasyCase;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;

/** The window [r, (1 + ε)r] that holds 1 − ε of an online type's gain and comes nearest to making it hard. */
final class RewardWindow {
    private final double arrivalRate;
    private final double epsilonPrime;
    private final double[] probabilities;
    /** The type's edges, best reward first. The three sums below run over their prefixes. */
    private final int[] edges;

    private final double[] gain;
    private final double[] flow;
    private final double[] certainFlow;
    private int from;
    private int to;

    RewardWindow(
            Market market, int online, double[] rates, double[] probabilities, double epsilon, double epsilonPrime) {
        this.arrivalRate = market.onlineTypes().get(online).arrivalRate();
        this.epsilonPrime = epsilonPrime;
        this.probabilities = probabilities;
        List<Edge> ranked = market.edgesOfOnline(online);
        edges = ranked.stream()
                .mapToInt(edge -> market.edgeIndex(edge.offline(), online))
                .toArray();
        gain = new double[edges.length + 1];
        flow = new double[edges.length + 1];
        certainFlow = new double[edges.length + 1];
        for (int k = 0; k < edges.length; k++) {
            double rate = rates[edges[k]];
            gain[k + 1] = gain[k] + rate * ranked.get(k).reward();
            flow[k + 1] = flow[k] + rate;
            certainFlow[k + 1] = certainFlow[k] + (isCertain(edges[k]) ? rate : 0);
        }
        // A window can be raised until its lower end is an edge's reward, and loses no edge on the way.
        int first = 0;
        for (int end = 1; end <= edges.length; end++) {
            double lowest = ranked.get(end - 1).reward();
            while (ranked.get(first).reward() > lowest * (1 + epsilon)) {
                first++;
            }
            boolean concentrated = gain[end] - gain[first] >= (1 - epsilon) * gainOfType();
            if (concentrated && certainFlow[end] - certainFlow[first] >= inWindow(certainFlow)) {
                from = first;
                to = end;
            }
        }
    }

    double gainOfType() {
        return gain[edges.length];
    }

    Optional<EasyCase> easyCase() {
        if (arrivalRate > 0 && inWindow(certainFlow) >= (1 - 2 * epsilonPrime) * arrivalRate) {
            return Optional.empty();
        }
        double unsaturated = (1 - epsilonPrime) * arrivalRate;
        if (flow[edges.length] <= unsaturated) {
            return Optional.of(EasyCase.UNSATURATED);
        }
        if (from == to) {
            return Optional.of(EasyCase.SPREAD_REWARDS);
        }
        return Optional.of(inWindow(flow) <= unsaturated ? EasyCase.UNSATURATED : EasyCase.UNCERTAIN_PROPOSALS);
    }

    IntStream certainEdges() {
        return Arrays.stream(edges, from, to).filter(this::isCertain);
    }

    private boolean isCertain(int edge) {
        return probabilities[edge] >= 1 - epsilonPrime;
    }

    private double inWindow(double[] sums) {
        return sums[to] - sums[from];
    }
}
