package org.stmatch.chains.internal.penalised;

import java.util.Arrays;

/**
 * What the planner pays at each event, by the length of a queue just before it. It is paid the same back at the event's
 * rate, so the sum has mean 0 for any policy that cannot see the future, whatever the tables hold.
 *
 * @param tables first each queue's arrivals, then each queue's departures, then the edges. Entry 0 is always 0, and the
 *     last entry holds for all longer queues
 * @param levels what each kind of event costs whatever the queues hold; it changes no decision, and takes out noise
 * @param holdings for each queue, what a length is charged at a path's start and credited at its end
 */
@SuppressWarnings("ArrayRecordComponent")
record Penalties(double[][] tables, double[] levels, double[][] holdings) {
    static int queueOfTable(FlatMarket market, int table) {
        return table < 2 * market.queues ? table % market.queues : market.queueOf[table - 2 * market.queues];
    }

    /** Returns the kind of event, as a path numbers them, at which a table is paid. */
    static int kindOfTable(FlatMarket market, int table) {
        return table < 2 * market.queues ? table : 2 * market.queues + market.onlineOf[table - 2 * market.queues];
    }

    /** Returns the rate of a kind of event, while the queue that it concerns has a given length. */
    static double rate(FlatMarket market, int kind, int length) {
        if (kind < market.queues) {
            return market.arrivalRates[kind];
        }
        return kind < 2 * market.queues
                ? length * market.departureRates[kind - market.queues]
                : market.demands[kind - 2 * market.queues];
    }

    /** Returns the same penalties, with an entry for each length that a path reaches. */
    Penalties covering(FlatMarket market, UnmatchedPath path) {
        double[][] longer = new double[tables.length][];
        Arrays.setAll(longer, table -> extended(tables[table], path.mostPresent[queueOfTable(market, table)]));
        double[][] longerHoldings = new double[holdings.length][];
        Arrays.setAll(longerHoldings, queue -> extended(holdings[queue], path.mostPresent[queue]));
        return new Penalties(longer, levels, longerHoldings);
    }

    /** Returns what each queue is paid back for a unit of time at each length. */
    double[][] refunds(FlatMarket market) {
        double[][] refunds = new double[market.queues][];
        Arrays.setAll(refunds, queue -> new double[tables[queue].length]);
        for (int table = 0; table < tables.length; table++) {
            double[] refund = refunds[queueOfTable(market, table)];
            int kind = kindOfTable(market, table);
            for (int length = 1; length < refund.length; length++) {
                refund[length] += rate(market, kind, length) * tables[table][length];
            }
        }
        return refunds;
    }

    /** Returns what the levels cost on a path, less their refund. */
    double levelCost(FlatMarket market, UnmatchedPath path) {
        double cost = 0;
        for (int kind : path.kinds) {
            cost += levels[kind];
        }
        for (int kind = 0; kind < levels.length; kind++) {
            cost -= levels[kind] * rate(market, kind, 0) * path.duration();
        }
        return cost;
    }

    private static double[] extended(double[] table, int longest) {
        if (longest < table.length) {
            return table;
        }
        double[] longer = Arrays.copyOf(table, longest + 1);
        Arrays.fill(longer, table.length, longer.length, table[table.length - 1]);
        return longer;
    }
}
