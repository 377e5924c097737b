package org.stmatch.chains.internal.queuebound;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.stmatch.market.Market;

/** Solves the single queues against each other's bids until the worths of their nodes settle. */
public final class WorthEstimator {
    private static final int MAX_ROUNDS = 60;
    private static final int MIN_ROUNDS = 4;
    private static final double MAX_BIDS = 2e7;

    private WorthEstimator() {}

    /** Returns the worth of the last node, by offline type and queue length, starting from a price for each edge. */
    public static double[][] worths(Market market, double[] prices) {
        EarningEdges edges = new EarningEdges(market);
        BirthDeath[] queues = new BirthDeath[edges.ofOffline.length];
        for (int offline = 0; offline < queues.length; offline++) {
            QueueControl control = new QueueControl(edges, offline);
            control.solve(Arrays.stream(edges.ofOffline[offline])
                    .mapToDouble(edge -> edges.rewards[edge] - prices[edge])
                    .toArray());
            queues[offline] = control.queue;
        }
        double[][] worth = settle(edges, queues);
        for (int offline = 0; offline < worth.length; offline++) {
            // A node is worth less than its best reward. If round-off hid that, it would never be used.
            int[] own = edges.ofOffline[offline];
            double ceiling = own.length == 0 ? 0 : Math.nextDown(edges.rewards[own[0]]);
            worth[offline] = Arrays.stream(worth[offline])
                    .map(value -> value < ceiling ? value : ceiling)
                    .toArray();
        }
        return worth;
    }

    private static double[][] settle(EarningEdges edges, BirthDeath[] queues) {
        double[][] worth =
                Arrays.stream(queues).map(queue -> queue.worth.clone()).toArray(double[][]::new);
        double[][] masses =
                Arrays.stream(queues).map(queue -> queue.masses.clone()).toArray(double[][]::new);
        List<CompetingBids> bidsByType = IntStream.range(0, edges.ofOnline.length)
                .mapToObj(online -> new CompetingBids(edges, online, queues))
                .toList();
        long bids = bidsByType.stream().mapToLong(CompetingBids::bids).sum();
        double rounds = Math.min(MAX_ROUNDS, Math.max(MIN_ROUNDS, MAX_BIDS / bids));
        for (int round = 0; round < rounds; round++) {
            for (BirthDeath queue : queues) {
                Arrays.fill(queue.matchRates, 0);
                Arrays.fill(queue.rewardRates, 0);
            }
            bidsByType.forEach(ofType -> ofType.addRates(worth, masses, queues));
            // All queues answer at once, so they would overshoot together; ever smaller steps average that out.
            double step = 4.0 / (round + 8);
            for (int offline = 0; offline < queues.length; offline++) {
                queues[offline].evaluate();
                blend(worth[offline], queues[offline].worth, step);
                blend(masses[offline], queues[offline].masses, step);
            }
        }
        return worth;
    }

    private static void blend(double[] old, double[] fresh, double step) {
        Arrays.setAll(old, length -> old[length] + step * (fresh[length] - old[length]));
    }
}
