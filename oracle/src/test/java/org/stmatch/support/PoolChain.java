package org.stmatch.support;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.stmatch.market.Link;
import org.stmatch.market.PoolMarket;

/**
 * The gain of a rule that matches on arrival, from its Markov chain on a box of queue lengths. It shares no code with
 * ours.
 */
public final class PoolChain {
    private PoolChain() {}

    /** An arrival takes the waiting type with the highest score above 0, ties by reward and then by index. */
    public static double gain(PoolMarket market, ToDoubleFunction<Link> score, int longest) {
        int types = market.types().size();
        int[] strides = IntStream.rangeClosed(0, types)
                .map(type -> (int) Math.pow(longest + 1, type))
                .toArray();
        double pace = market.types().stream()
                .mapToDouble(type -> type.arrivalRate() + longest * type.departureRate())
                .sum();
        List<List<Link>> ranked = IntStream.range(0, types)
                .mapToObj(type -> market.linksOf(type).stream()
                        .filter(link -> score.applyAsDouble(link) > 0)
                        .sorted(Comparator.comparingDouble(score).reversed())
                        .toList())
                .toList();
        double[] law = new double[strides[types]];
        law[0] = 1;
        double gain = 0;
        for (double change = 1; change > 1e-12; ) {
            double[] next = law.clone();
            gain = 0;
            for (int state = 0; state < law.length; state++) {
                for (int type = 0; type < types && law[state] > 0; type++) {
                    int length = state / strides[type] % (longest + 1);
                    double arriving = law[state] * market.types().get(type).arrivalRate();
                    double leaving =
                            law[state] * length * market.types().get(type).departureRate();
                    int target = length < longest ? state + strides[type] : state;
                    for (Link link : ranked.get(type)) {
                        if (state / strides[link.second()] % (longest + 1) > 0) {
                            target = state - strides[link.second()];
                            gain += arriving * link.reward();
                            break;
                        }
                    }
                    next[target] += arriving / pace;
                    next[length > 0 ? state - strides[type] : state] += leaving / pace;
                    next[state] -= (arriving + leaving) / pace;
                }
            }
            change = MathArrays.distance1(law, next);
            law = next;
        }
        return gain;
    }
}
