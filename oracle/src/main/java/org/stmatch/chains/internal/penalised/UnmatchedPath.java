package org.stmatch.chains.internal.penalised;

import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * A given number of events of the market in which no one is matched, from its stationary state. A departure takes a
 * uniform position among the nodes present, and each step lasts its mean time.
 */
final class UnmatchedPath {
    /** Kinds of event are numbered: each queue's arrival, then each queue's departure, then each online type. */
    final int[] kinds;

    /** For a departure, the position that it takes, from 1. */
    final int[] positions;

    /** When each event happens. */
    final double[] times;

    final int[] presentAtStart;
    final int[] presentAtEnd;
    final int[] mostPresent;

    /** A complete binary tree of the kinds' rates, in which each node holds the sum of its two children. */
    private final double[] rates;

    private final int leaves;

    UnmatchedPath(FlatMarket market, int events, RandomGenerator random) {
        int queues = market.queues;
        leaves = Integer.highestOneBit(2 * queues + market.onlineTypes) * 2;
        rates = new double[2 * leaves];
        presentAtStart = stationaryState(market, random);
        int[] present = presentAtStart.clone();
        mostPresent = present.clone();
        for (int queue = 0; queue < queues; queue++) {
            setRate(queue, market.arrivalRates[queue]);
            setRate(queues + queue, present[queue] * market.departureRates[queue]);
        }
        IntStream.range(0, market.onlineTypes).forEach(online -> setRate(2 * queues + online, market.demands[online]));
        kinds = new int[events];
        positions = new int[events];
        times = new double[events];
        double time = 0;
        for (int event = 0; event < events; event++) {
            time += 1 / rates[1];
            int kind = drawKind(random);
            times[event] = time;
            kinds[event] = kind;
            if (kind < 2 * queues) {
                int queue = kind % queues;
                positions[event] = kind < queues ? 0 : 1 + random.nextInt(present[queue]);
                present[queue] += kind < queues ? 1 : -1;
                mostPresent[queue] = Math.max(mostPresent[queue], present[queue]);
                setRate(queues + queue, present[queue] * market.departureRates[queue]);
            }
        }
        presentAtEnd = present;
    }

    double duration() {
        return times[times.length - 1];
    }

    /**
     * Counted at events, states are weighted by their total rate. So the queues are Poisson, and with the chance that
     * an event is a departure from a queue, that queue has one node more.
     */
    private static int[] stationaryState(FlatMarket market, RandomGenerator random) {
        int[] present = new int[market.queues];
        double draw = random.nextDouble() * market.eventRate;
        for (int queue = 0; queue < present.length; queue++) {
            present[queue] = draw >= 0 && draw < market.arrivalRates[queue] ? 1 : 0;
            draw -= market.arrivalRates[queue];
            for (double sum = random.nextExponential(); sum < market.load(queue); sum += random.nextExponential()) {
                present[queue]++;
            }
        }
        return present;
    }

    private void setRate(int kind, double rate) {
        int node = leaves + kind;
        rates[node] = rate;
        for (node /= 2; node > 0; node /= 2) {
            rates[node] = rates[2 * node] + rates[2 * node + 1];
        }
    }

    private int drawKind(RandomGenerator random) {
        double draw = random.nextDouble() * rates[1];
        int node = 1;
        while (node < leaves) {
            node *= 2;
            if (draw >= rates[node] && rates[node + 1] > 0) {
                draw -= rates[node++];
            }
        }
        return node - leaves;
    }
}
