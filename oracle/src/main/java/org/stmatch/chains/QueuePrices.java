package org.stmatch.chains;

import org.stmatch.chains.internal.queuebound.WorthEstimator;
import org.stmatch.internal.Require;
import org.stmatch.lp.Relaxation;
import org.stmatch.market.Market;

/**
 * An estimate of what each waiting node is worth to the future, by its type and its place in the queue (Δ). The policy
 * {@code queue-prices} takes the neighbour whose reward exceeds that by most. Nothing is proved about it.
 *
 * <p>The estimate starts from the single queues of the {@link QueueBound}, in which a fixed price stands for all the
 * other queues. It then replaces each price by the law of the best rival bid, as if the queues were independent, and
 * solves the single queues again until they settle. No joint state is ever formed: a round takes time in proportion to
 * the edges times the queue lengths.
 *
 * @since 0.1.0
 */
public final class QueuePrices {

    private final double[][] worth;

    private QueuePrices(double[][] worth) {
        this.worth = worth;
    }

    /**
     * Prices the queues of a market.
     *
     * @since 0.2.0
     */
    public static QueuePrices of(Market market) {
        return of(QueueBound.of(Relaxation.ONLINE.solve(market)));
    }

    /** Prices the queues of the bound's market. */
    public static QueuePrices of(QueueBound bound) {
        return new QueuePrices(WorthEstimator.worths(bound.market(), bound.prices()));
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
