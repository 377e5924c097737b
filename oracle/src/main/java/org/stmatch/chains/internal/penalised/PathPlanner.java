package org.stmatch.chains.internal.penalised;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stmatch.internal.ArrayMath;

/**
 * Bounds what a planner who sees one whole path can earn, less the penalties. Each online arrival gets a price, and
 * each queue then solves its own dynamic program along the path. The prices and the queues' values sum to a bound,
 * whatever the prices are; sweeps back and forth, with the maximum smoothed less and less, only make it tight.
 */
final class PathPlanner {
    private static final double FIRST_SMOOTHING = 0.3;
    private static final double LAST_SMOOTHING = 0.01;

    /** Far under any value, and yet safe in sums and differences. */
    private static final double IMPOSSIBLE = -1e290;

    private final FlatMarket market;
    private final UnmatchedPath path;
    private final double[][] tables;
    private final double[][] holdings;
    private final double[][] refunds;
    private final double[] scales;
    private final double[] prices;

    /** For each queue and length, the best value from the end of the path that the sweep began at. */
    private final double[][] values;

    /** The last sweep's values at each online arrival, for each neighbour that has someone present. */
    private final double[] stored;

    private final int[] present;
    private final double[] clocks;
    private int cursor;
    private double smoothing;

    /** Takes penalties that cover the path, and for each queue the size of a difference in value that matters. */
    PathPlanner(FlatMarket market, UnmatchedPath path, Penalties penalties, double[][] refunds, double[] scales) {
        this.market = market;
        this.path = path;
        this.refunds = refunds;
        this.scales = scales;
        tables = penalties.tables();
        holdings = penalties.holdings();
        prices = new double[path.kinds.length];
        values = new double[market.queues][];
        Arrays.setAll(values, queue -> new double[path.mostPresent[queue] + 1]);
        present = path.presentAtStart.clone();
        clocks = new double[market.queues];
        long entries = 0;
        for (int kind : path.kinds) {
            if (kind < 2 * market.queues) {
                present[kind % market.queues] += kind < market.queues ? 1 : -1;
                continue;
            }
            for (int edge = market.start[kind - 2 * market.queues];
                    edge < market.start[kind - 2 * market.queues + 1];
                    edge++) {
                entries += present[market.queueOf[edge]] == 0 ? 0 : present[market.queueOf[edge]] + 1;
            }
        }
        stored = new double[Math.toIntExact(entries)];
    }

    /** Returns the bound, less the part of {@link Penalties#levels}, after {@code rounds} pairs of sweeps. */
    double solve(int rounds) {
        // With no values from the other end yet, each queue bids as if its nodes kept their worth.
        smoothing = FIRST_SMOOTHING;
        sweepBack(Pricing.FROM_HOLDINGS);
        for (int round = 0; round < rounds; round++) {
            smoothing = FIRST_SMOOTHING * StrictMath.pow(LAST_SMOOTHING / FIRST_SMOOTHING, (round + 1.0) / rounds);
            sweepForward();
            sweepBack(Pricing.FROM_BIDS);
        }
        smoothing = 0;
        sweepBack(Pricing.KEPT);
        double bound = ArrayMath.sum(prices);
        for (int queue = 0; queue < market.queues; queue++) {
            bound += values[queue][bestStart(queue)] - holdings[queue][bestStart(queue)];
        }
        return bound;
    }

    private enum Pricing {
        FROM_HOLDINGS,
        FROM_BIDS,
        KEPT
    }

    private int bestStart(int queue) {
        int best = 0;
        for (int length = 1; length <= path.presentAtStart[queue]; length++) {
            best = values[queue][length] - holdings[queue][length] > values[queue][best] - holdings[queue][best]
                    ? length
                    : best;
        }
        return best;
    }

    private void sweepForward() {
        for (int queue = 0; queue < market.queues; queue++) {
            present[queue] = path.presentAtStart[queue];
            clocks[queue] = 0;
            for (int length = 0; length <= present[queue]; length++) {
                values[queue][length] = -holdings[queue][length];
            }
        }
        cursor = 0;
        for (int event = 0; event < prices.length; event++) {
            int kind = path.kinds[event];
            if (kind >= 2 * market.queues) {
                offerForward(event, kind - 2 * market.queues);
                continue;
            }
            int queue = kind % market.queues;
            double[] value = values[queue];
            double[] table = tables[kind];
            accrue(queue, path.times[event]);
            if (kind < market.queues) {
                for (int length = ++present[queue]; length > 0; length--) {
                    value[length] = value[length - 1] - table[length - 1];
                }
                value[0] = IMPOSSIBLE;
            } else {
                int position = path.positions[event];
                value[position - 1] =
                        smoothMax(value[position - 1], value[position] - table[position], smoothing * scales[queue]);
                for (int length = position; length < present[queue]; length++) {
                    value[length] = value[length + 1] - table[length + 1];
                }
                present[queue]--;
            }
        }
    }

    private void sweepBack(Pricing pricing) {
        for (int queue = 0; queue < market.queues; queue++) {
            present[queue] = path.presentAtEnd[queue];
            clocks[queue] = path.duration();
            System.arraycopy(holdings[queue], 0, values[queue], 0, present[queue] + 1);
        }
        cursor = stored.length;
        for (int event = prices.length - 1; event >= 0; event--) {
            int kind = path.kinds[event];
            if (kind >= 2 * market.queues) {
                offerBack(event, kind - 2 * market.queues, pricing);
                continue;
            }
            int queue = kind % market.queues;
            double[] value = values[queue];
            double[] table = tables[kind];
            accrue(queue, path.times[event]);
            if (kind < market.queues) {
                for (int length = 0; length < present[queue]; length++) {
                    value[length] = value[length + 1] - table[length];
                }
                present[queue]--;
            } else {
                for (int length = ++present[queue]; length >= path.positions[event]; length--) {
                    value[length] = value[length - 1] - table[length];
                }
            }
        }
        IntStream.range(0, market.queues).forEach(queue -> accrue(queue, 0));
    }

    private void offerForward(int event, int online) {
        double best = 0;
        double second = 0;
        int at = cursor;
        for (int edge = market.start[online]; edge < market.start[online + 1]; edge++) {
            int queue = market.queueOf[edge];
            if (present[queue] > 0) {
                double[] value = values[queue];
                double[] table = tables[2 * market.queues + edge];
                double[] refund = refunds[queue];
                double elapsed = path.times[event] - clocks[queue];
                clocks[queue] = path.times[event];
                for (int length = 1; length <= present[queue]; length++) {
                    value[length] += elapsed * refund[length] - table[length];
                }
                double bid = bid(edge, value, 0, stored, at);
                second = Math.max(second, bid < best ? bid : best);
                best = Math.max(best, bid);
                at += present[queue] + 1;
            }
        }
        double price = (best + second) / 2;
        prices[event] = price;
        for (int edge = market.start[online]; edge < market.start[online + 1]; edge++) {
            int queue = market.queueOf[edge];
            if (present[queue] > 0) {
                double[] value = values[queue];
                double margin = market.rewards[edge] - price;
                double width = smoothing * scales[queue];
                for (int length = 0; length < present[queue]; length++) {
                    stored[cursor++] = value[length];
                    value[length] = smoothMax(value[length], value[length + 1] + margin, width);
                }
                stored[cursor++] = value[present[queue]];
            }
        }
    }

    private void offerBack(int event, int online, Pricing pricing) {
        double best = 0;
        double second = 0;
        int at = cursor;
        for (int edge = market.start[online + 1] - 1; edge >= market.start[online]; edge--) {
            int queue = market.queueOf[edge];
            if (present[queue] > 0) {
                accrue(queue, path.times[event]);
                at -= present[queue] + 1;
                double bid = pricing == Pricing.FROM_BIDS
                        ? bid(edge, stored, at, values[queue], 0)
                        : market.rewards[edge] - holdings[queue][1];
                second = Math.max(second, bid < best ? bid : best);
                best = Math.max(best, bid);
            }
        }
        prices[event] = pricing == Pricing.KEPT ? prices[event] : (best + second) / 2;
        for (int edge = market.start[online + 1] - 1; edge >= market.start[online]; edge--) {
            int queue = market.queueOf[edge];
            if (present[queue] > 0) {
                double[] value = values[queue];
                double[] table = tables[2 * market.queues + edge];
                double margin = market.rewards[edge] - prices[event];
                double width = smoothing * scales[queue];
                for (int length = present[queue]; length > 0; length--) {
                    stored[--cursor] = value[length];
                    value[length] = smoothMax(value[length], value[length - 1] + margin, width) - table[length];
                }
                stored[--cursor] = value[0];
            }
        }
    }

    /** Returns a queue's bid for an arrival: its best value with the match, less its best value without. */
    private double bid(int edge, double[] before, int beforeAt, double[] after, int afterAt) {
        int queue = market.queueOf[edge];
        double width = smoothing * scales[queue];
        double without = smoothMax(before[beforeAt] + after[afterAt], before[beforeAt + 1] + after[afterAt + 1], width);
        double with = before[beforeAt + 1] + after[afterAt];
        for (int length = 2; length <= present[queue]; length++) {
            without = smoothMax(without, before[beforeAt + length] + after[afterAt + length], width);
            with = smoothMax(with, before[beforeAt + length] + after[afterAt + length - 1], width);
        }
        return market.rewards[edge] + with - without;
    }

    /** Pays a queue for the time between its last event and this one, in either direction. */
    private void accrue(int queue, double time) {
        double elapsed = Math.abs(time - clocks[queue]);
        double[] value = values[queue];
        double[] refund = refunds[queue];
        for (int length = 1; length <= present[queue]; length++) {
            value[length] += elapsed * refund[length];
        }
        clocks[queue] = time;
    }

    /** Close to log-sum-exp, but cheap, and the same on every processor. With no width it is the maximum. */
    private static double smoothMax(double one, double other, double width) {
        double overlap = Math.max(0, width - Math.abs(one - other));
        return Math.max(one, other) + overlap * (overlap / (4 * width + Double.MIN_NORMAL));
    }

    /**
     * Follows each queue's best decisions after {@link #solve}, and notes where it spends its time and meets its
     * events.
     */
    void addVisits(Visits visits) {
        int[] lengths = IntStream.range(0, market.queues).map(this::bestStart).toArray();
        Arrays.fill(clocks, 0);
        cursor = 0;
        for (int event = 0; event < prices.length; event++) {
            int kind = path.kinds[event];
            if (kind < 2 * market.queues) {
                int queue = kind % market.queues;
                present[queue] += kind < market.queues ? 1 : -1;
                if (path.positions[event] <= lengths[queue]) {
                    visits.meet(kind, lengths[queue]);
                    move(queue, kind < market.queues ? 1 : -1, event, lengths, visits);
                }
                continue;
            }
            for (int edge = market.start[kind - 2 * market.queues];
                    edge < market.start[kind - 2 * market.queues + 1];
                    edge++) {
                int queue = market.queueOf[edge];
                int at = cursor + lengths[queue];
                visits.meet(2 * market.queues + edge, lengths[queue]);
                if (lengths[queue] > 0 && stored[at - 1] + market.rewards[edge] - prices[event] > stored[at]) {
                    move(queue, -1, event, lengths, visits);
                }
                cursor += present[queue] == 0 ? 0 : present[queue] + 1;
            }
        }
        IntStream.range(0, market.queues).forEach(queue -> move(queue, 0, prices.length - 1, lengths, visits));
    }

    private void move(int queue, int change, int event, int[] lengths, Visits visits) {
        visits.stay(queue, lengths[queue], path.times[event] - clocks[queue]);
        clocks[queue] = path.times[event];
        lengths[queue] += change;
    }
}
