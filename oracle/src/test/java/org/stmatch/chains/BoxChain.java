package org.stmatch.chains;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;

/** A plain second opinion: the stationary law of queues cut off at one length, by Gauss-Seidel. */
final class BoxChain {
    private final int[][] states;
    private final double[] law;

    /** The rate at which a queue shrinks is given for the lengths of all queues. */
    BoxChain(double[] arrivalRates, int longest, ToDoubleBiFunction<int[], Integer> downRate) {
        int queues = arrivalRates.length;
        int[] strides = IntStream.rangeClosed(0, queues)
                .map(i -> (int) Math.pow(longest + 1, i))
                .toArray();
        states = new int[strides[queues]][queues];
        double[][] down = new double[states.length][queues];
        for (int s = 0; s < states.length; s++) {
            int state = s;
            Arrays.setAll(states[s], i -> state / strides[i] % (longest + 1));
            Arrays.setAll(down[s], i -> states[state][i] == 0 ? 0 : downRate.applyAsDouble(states[state], i));
        }
        law = new double[states.length];
        law[0] = 1;
        for (double change = 1; change > 1e-12; ) {
            change = 0;
            for (int s = 1; s < states.length; s++) {
                double in = 0;
                double out = 0;
                for (int i = 0; i < queues; i++) {
                    boolean full = states[s][i] == longest;
                    in += states[s][i] > 0 ? law[s - strides[i]] * arrivalRates[i] : 0;
                    in += full ? 0 : law[s + strides[i]] * down[s + strides[i]][i];
                    out += down[s][i] + (full ? 0 : arrivalRates[i]);
                }
                change = Math.max(change, Math.abs(in / out - law[s]));
                law[s] = in / out;
            }
        }
    }

    static BoxChain of(Market market, QueueLengthRule rule, int longest) {
        return new BoxChain(arrivalRates(market), longest, (lengths, i) -> {
            double rate = lengths[i] * market.offlineTypes().get(i).departureRate();
            for (int j = 0; j < market.onlineTypes().size(); j++) {
                rate += market.onlineTypes().get(j).arrivalRate() * rule.matchProbabilities(j, lengths)[i];
            }
            return rate;
        });
    }

    static double[] arrivalRates(Market market) {
        return market.offlineTypes().stream()
                .mapToDouble(OfflineType::arrivalRate)
                .toArray();
    }

    double mean(ToDoubleFunction<int[]> function) {
        return IntStream.range(0, law.length)
                        .mapToDouble(s -> law[s] * function.applyAsDouble(states[s]))
                        .sum()
                / Arrays.stream(law).sum();
    }

    double chance(Predicate<int[]> event) {
        return mean(lengths -> event.test(lengths) ? 1 : 0);
    }

    double gain(Market market, QueueLengthRule rule, int online) {
        return market.onlineTypes().get(online).arrivalRate()
                * mean(lengths -> {
                    double[] chances = rule.matchProbabilities(online, lengths);
                    return market.edgesOfOnline(online).stream()
                            .mapToDouble(edge -> edge.reward() * chances[edge.offline()])
                            .sum();
                });
    }
}
