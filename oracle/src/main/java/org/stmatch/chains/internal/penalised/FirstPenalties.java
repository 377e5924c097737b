package org.stmatch.chains.internal.penalised;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stmatch.internal.ArrayMath;

/**
 * A first guess at the penalties, from the worth of each node. The ideal penalty at an event is what the event adds to
 * the value of the market. For an online arrival that is the best surplus on offer, so this plays the policy that takes
 * it, and averages that surplus over what the rival queues offer.
 */
final class FirstPenalties {
    private static final int LOOKS = 64;

    /** The mean of what each kind of event adds, which the levels are to keep. */
    final double[] meanJumps;

    final Penalties penalties;

    private final FlatMarket market;
    private final double[][] worths;
    private final double[][] tables;

    FirstPenalties(FlatMarket market, NodeWorths source, UnmatchedPath path) {
        this.market = market;
        int queues = market.queues;
        worths = new double[queues][];
        tables = new double[2 * queues + market.edges()][];
        double[][] holdings = new double[queues][];
        for (int index = 0; index < queues; index++) {
            int queue = index;
            int lengths = (int) (market.load(queue) + 5 * Math.sqrt(market.load(queue)) + 5);
            worths[queue] = IntStream.rangeClosed(0, lengths)
                    .mapToDouble(length -> length == 0 ? Double.POSITIVE_INFINITY : source.worth(queue, length))
                    .toArray();
            tables[queue] = ArrayMath.tabulate(lengths, length -> worths[queue][length + 1] - worths[queue][1]);
            tables[queues + queue] = ArrayMath.tabulate(lengths, length -> length == 0 ? 0 : -worths[queue][length]);
            holdings[queue] = new double[lengths];
            for (int length = 1; length < lengths; length++) {
                holdings[queue][length] = holdings[queue][length - 1] + worths[queue][length];
            }
        }
        IntStream.range(0, market.edges())
                .forEach(edge -> tables[2 * queues + edge] = new double[holdings[market.queueOf[edge]].length]);
        meanJumps = new double[2 * queues + market.onlineTypes];
        play(path);
        penalties = new Penalties(tables, new double[meanJumps.length], holdings);
    }

    private void play(UnmatchedPath path) {
        int queues = market.queues;
        int[] lengths = new int[queues];
        int[] counts = new int[meanJumps.length];
        for (int event = 0; event < path.kinds.length; event++) {
            int kind = path.kinds[event];
            counts[kind]++;
            if (kind < queues) {
                meanJumps[kind] += worth(kind, ++lengths[kind]);
            } else if (kind < 2 * queues) {
                lengths[kind - queues] -= path.positions[event] <= lengths[kind - queues] ? 1 : 0;
            } else {
                offer(kind - 2 * queues, lengths, true);
            }
            // A type too rare to come in this path is shown the queues all the same.
            if (event % (path.kinds.length / LOOKS) == path.kinds.length / LOOKS - 1) {
                for (int online = 0; online < market.onlineTypes; online++) {
                    offer(online, lengths, false);
                    counts[2 * queues + online]++;
                }
            }
        }
        Arrays.setAll(
                meanJumps,
                kind -> kind < queues && counts[kind] == 0
                        ? worth(kind, 1)
                        : meanJumps[kind] / Math.max(1, counts[kind]));
        for (int edge = 0; edge < market.edges(); edge++) {
            double[] table = tables[2 * queues + edge];
            int count = counts[2 * queues + market.onlineOf[edge]];
            Arrays.setAll(table, length -> table[length] / count);
        }
    }

    private void offer(int online, int[] lengths, boolean matching) {
        int chosen = -1;
        double best = 0;
        double second = 0;
        for (int edge = market.start[online]; edge < market.start[online + 1]; edge++) {
            double surplus = market.rewards[edge] - worth(market.queueOf[edge], lengths[market.queueOf[edge]]);
            second = Math.max(second, Math.min(best, surplus));
            chosen = surplus > best ? edge : chosen;
            best = Math.max(best, surplus);
        }
        for (int edge = market.start[online]; edge < market.start[online + 1]; edge++) {
            double[] table = tables[2 * market.queues + edge];
            for (int length = 1; length < table.length; length++) {
                table[length] += Math.max(
                        0,
                        market.rewards[edge] - worths[market.queueOf[edge]][length] - (edge == chosen ? second : best));
            }
        }
        meanJumps[2 * market.queues + online] += best;
        if (matching && chosen >= 0) {
            lengths[market.queueOf[chosen]]--;
        }
    }

    private double worth(int queue, int length) {
        return worths[queue][Math.min(length, worths[queue].length - 1)];
    }
}
