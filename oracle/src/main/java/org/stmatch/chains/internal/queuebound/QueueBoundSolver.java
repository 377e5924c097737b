package org.stmatch.chains.internal.queuebound;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stmatch.Bracket;
import org.stmatch.lp.LpSolution;

/**
 * Lowers the queue bound by the alternating direction method of multipliers. The bound's least value is the most that
 * shares x/γ can earn when each queue could achieve its own, and each online type's are within its {@link
 * AvailabilityLimit}. The two sides take turns, and the prices are the multipliers on their disagreement.
 *
 * <p>Neither end relies on convergence: any prices prove an upper end, and any mixtures, cut to fit, a lower one.
 */
public final class QueueBoundSolver {
    /** Edges and queue lengths visited in all. A count, not a time, so that the result is the same everywhere. */
    private static final double WORK = 6e7;

    private static final int MAX_PASSES = 5000;
    private static final int PASSES_PER_CHECK = 10;

    /** Found by trial on the synthetic markets; a third or three times as much does nearly as well. */
    private static final double EVEN_STEP = 3;

    private final EarningEdges edges;
    private final Side[] queues;
    private final AvailabilityLimit[] arrivals;

    /** By edge: the queues' shares, the online types' shares, the prices, and the cut that raises a price by 1. */
    private final double[] supplied;

    private final double[] wanted;
    private final double[] prices;
    private final double[] steps;
    private final double[] cuts;

    private double lower;
    private double upper = Double.POSITIVE_INFINITY;
    private double[] bestPrices;

    public QueueBoundSolver(LpSolution start) {
        edges = new EarningEdges(start.market());
        int count = edges.rewards.length;
        supplied = new double[count];
        wanted = start.matchRates();
        Arrays.setAll(wanted, edge -> edges.demands[edge] > 0 ? wanted[edge] / edges.demands[edge] : 0);
        prices = start.prices();
        bestPrices = prices.clone();
        cuts = new double[count];
        steps = new double[count];
        for (int[] ofOnline : edges.ofOnline) {
            for (int k = 0; k < ofOnline.length; k++) {
                steps[ofOnline[k]] = k == 0 ? stepOf(ofOnline) : steps[ofOnline[0]];
            }
        }
        queues = IntStream.range(0, edges.ofOffline.length).mapToObj(Side::new).toArray(Side[]::new);
        arrivals = IntStream.range(0, edges.ofOnline.length)
                .mapToObj(online -> new AvailabilityLimit(edges, online))
                .toArray(AvailabilityLimit[]::new);
    }

    /** Scales an online type's prices to its shares: its typical share per unit of ρ, over its typical reward. */
    private double stepOf(int[] ofOnline) {
        double load = 0;
        double squares = 0;
        double earned = 0;
        for (int edge : ofOnline) {
            load += edges.loads[edge];
            squares += wanted[edge] * wanted[edge] / edges.loads[edge];
            earned += wanted[edge] * edges.rewards[edge];
        }
        double evenlySpread = EVEN_STEP * -StrictMath.expm1(-load) / load / edges.rewards[ofOnline[0]];
        return earned > 0 ? Math.max(evenlySpread, squares / earned) : evenlySpread;
    }

    /** Lowers the bound until the bracket's relative width is at most the gap, or the work is spent. */
    public Bracket run(double gap) {

        check();
        boolean spent = false;
        for (int pass = 1; !spent && !(lower >= upper * (1 - gap)); pass++) {
            Arrays.stream(queues).forEach(Side::respond);
            reprice();
            spent = pass == MAX_PASSES
                    || Arrays.stream(queues)
                                    .mapToLong(side -> side.control.work())
                                    .sum()
                            > WORK;
            if (spent || pass % PASSES_PER_CHECK == 0) {
                check();
            }
        }
        return new Bracket(Math.min(lower, upper), upper);
    }

    /** Returns the prices that prove the upper end. */
    public double[] bestPrices() {
        return bestPrices;
    }

    private void reprice() {
        for (int online = 0; online < arrivals.length; online++) {
            for (int edge : edges.ofOnline[online]) {
                wanted[edge] = supplied[edge] + edges.loads[edge] * steps[edge] * prices[edge];
            }
            arrivals[online].findCuts(wanted, cuts);
            for (int edge : edges.ofOnline[online]) {
                wanted[edge] -= edges.loads[edge] * cuts[edge];
                prices[edge] = cuts[edge] / steps[edge];
            }
        }
    }

    /** Keeps the best ends so far. The comparisons are false for NaN, which rates near overflow can produce. */
    private void check() {
        double proved = 0;
        double earned = 0;
        for (int online = 0; online < arrivals.length; online++) {
            double demand = edges.market.onlineTypes().get(online).arrivalRate();
            proved += demand * arrivals[online].highestPrice(prices);
            arrivals[online].findCuts(supplied, cuts);
            for (int edge : edges.ofOnline[online]) {
                earned += demand * edges.rewards[edge] * Math.max(0, supplied[edge] - edges.loads[edge] * cuts[edge]);
            }
        }
        for (Side side : queues) {
            proved += side.gainAtPrices();
        }
        double roundOff = 1e-12 + prices.length * 0x1p-50;
        if (proved * (1 + roundOff) < upper) {
            upper = proved * (1 + roundOff);
            bestPrices = prices.clone();
        }
        if (earned * (1 - roundOff) > lower) {
            lower = earned * (1 - roundOff);
        }
    }

    /** One queue's part in the search. */
    private final class Side {
        private final int[] own;
        private final QueueControl control;
        private final RuleMixture mixture;
        private final double[] margins;
        private final double[] slopes;

        Side(int offline) {
            own = edges.ofOffline[offline];
            control = new QueueControl(edges, offline);
            mixture = new RuleMixture(
                    Arrays.stream(own).mapToDouble(edge -> edges.demands[edge]).toArray());
            margins = new double[own.length];
            slopes = Arrays.stream(own)
                    .mapToDouble(edge -> 1 / (edges.loads[edge] * steps[edge]))
                    .toArray();
        }

        /** Seeks the most net of prices, less a penalty for straying from what the online types want. */
        void respond() {
            for (int k = 0; k < own.length; k++) {
                int edge = own[k];
                margins[k] = edges.rewards[edge] - prices[edge] - slopes[k] * (mixture.shares[k] - wanted[edge]);
            }
            mixture.improve(control, margins, slopes);
            for (int k = 0; k < own.length; k++) {
                supplied[own[k]] = mixture.shares[k];
            }
        }

        double gainAtPrices() {
            Arrays.setAll(margins, k -> edges.rewards[own[k]] - prices[own[k]]);
            control.solve(margins);
            return control.upperBound();
        }
    }
}
