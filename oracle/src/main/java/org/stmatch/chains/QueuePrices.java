package org.stmatch.chains;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.stmatch.internal.Require;

/**
 * An estimate of what each waiting node is worth to the future, by its type and its place in the queue (Δ). The policy
 * {@code queue-prices} takes the neighbour whose reward exceeds that by most. Nothing is proved about it.
 *
 * <p>The estimate starts from the single queues of the {@link QueueBound}, in which a fixed price stands for all the
 * other queues. It then replaces each price by the law of the best rival bid, as if the queues were independent, and
 * solves the single queues again until they settle. No joint state is ever formed: a round takes time in proportion to
 * the edges times the queue lengths.
 */
public final class QueuePrices {
    private static final int MAX_ROUNDS = 60;
    private static final int MIN_ROUNDS = 4;
    private static final double MAX_BIDS = 2e7;

    private final double[][] worth;

    private QueuePrices(double[][] worth) {
        this.worth = worth;
    }

    /** Prices the queues of the bound's market. */
    public static QueuePrices of(QueueBound bound) {
        EarningEdges edges = new EarningEdges(bound.market());
        double[] prices = bound.prices();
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
        return new QueuePrices(worth);
    }

    private static double[][] settle(EarningEdges edges, BirthDeath[] queues) {
        double[][] worth =
                Arrays.stream(queues).map(queue -> queue.worth.clone()).toArray(double[][]::new);
        double[][] masses =
                Arrays.stream(queues).map(queue -> queue.masses.clone()).toArray(double[][]::new);
        List<Rivalry> rivalries = IntStream.range(0, edges.ofOnline.length)
                .mapToObj(online -> new Rivalry(edges, online, queues))
                .toList();
        long bids = rivalries.stream().mapToLong(Rivalry::bids).sum();
        double rounds = Math.min(MAX_ROUNDS, Math.max(MIN_ROUNDS, MAX_BIDS / bids));
        for (int round = 0; round < rounds; round++) {
            for (BirthDeath queue : queues) {
                Arrays.fill(queue.matchRates, 0);
                Arrays.fill(queue.rewardRates, 0);
            }
            rivalries.forEach(rivalry -> rivalry.addRates(worth, masses, queues));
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

    /**
     * Returns the worth of the last node in a queue. It never rises with the length.
     *
     * @param queueLength at least 1
     */
    public double worth(int offlineType, int queueLength) {
        Require.atLeast("the queue length", queueLength, 1);
        double[] byLength = worth[offlineType];
        return byLength[Math.min(queueLength, byLength.length - 1)];
    }
}
