package org.stmatch.chains.internal.exact;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Chooses a finite set of queue-length vectors: those whose {@link LengthCosts} sum to at most a budget. The set is
 * closed downward, and far smaller than a box, whose corners are all but never visited.
 *
 * <p>Under any policy the queues are no longer than the numbers of nodes present, matched or not, and those are
 * independent Poisson counts N. That bounds how often any policy leaves the set.
 */
public final class Truncation {
    public static final int MAX_STATES = 1_200_000;

    /** A chain is cut finely while that is cheap, and never more coarsely than the coarse limit. */
    private static final double FINE = 1e-10;

    private static final double COARSE = 1e-7;
    private static final int CHEAP_STATES = 100_000;

    /** The types from the longest queue to the shortest, which keeps the bandwidth low. Arrays follow this order. */
    private final int[] order;

    private final LengthCosts[] costs;

    /** For each place and budget, how many vectors the types from that place on can form. */
    private final double[][] counts;

    private final int budget;
    private final double overflow;
    private final double outside;

    private Truncation(int[] order, LengthCosts[] costs, double[][] counts, Tail tail, double scale) {
        this.order = order;
        this.costs = costs;
        this.counts = counts;
        int chosen = tail.budgetFor(COARSE * scale);
        int fine = Math.min(tail.budgetFor(FINE * scale), LengthCosts.MOST);
        while (chosen < fine && counts[0][chosen + 1] <= CHEAP_STATES) {
            chosen++;
        }
        budget = chosen;
        overflow = tail.overflow[budget];
        outside = tail.outside[budget];
    }

    /**
     * Returns a set whose {@link #overflow} is negligible beside the scale, or empty if it would be too large.
     *
     * @param loads each type's λ/μ
     * @param weights each type's weight in the overflow
     */
    static Optional<Truncation> of(double[] loads, double[] weights, double scale) {
        int types = loads.length;
        int[] order = IntStream.range(0, types)
                .boxed()
                .sorted(Comparator.comparingDouble(type -> -loads[type]))
                .mapToInt(Integer::intValue)
                .toArray();
        LengthCosts[] costs = new LengthCosts[types];
        double[][] counts = new double[types + 1][];
        counts[types] = new double[LengthCosts.MOST + 1];
        Arrays.fill(counts[types], 1);
        Tail tail = new Tail(0);
        for (int place = types - 1; place >= 0; place--) {
            if (loads[order[place]] > MAX_STATES) {
                return Optional.empty();
            }
            costs[place] = new LengthCosts(loads[order[place]]);
            counts[place] = countsWith(costs[place], counts[place + 1]);
            tail = tail.with(costs[place], weights[order[place]]);
            int needed = tail.budgetFor(COARSE * scale);
            if (needed > LengthCosts.MOST || counts[place][needed] > MAX_STATES) {
                return Optional.empty();
            }
        }
        return Optional.of(new Truncation(order, costs, counts, tail, scale));
    }

    private static double[] countsWith(LengthCosts type, double[] rest) {
        double[] counts = new double[rest.length];
        for (int cost = 0; cost < rest.length; cost++) {
            int lengths = type.count(cost);
            for (int budget = cost; lengths > 0 && budget < rest.length; budget++) {
                counts[budget] += lengths * rest[budget - cost];
            }
        }
        return counts;
    }

    int types() {
        return costs.length;
    }

    public int states() {
        return (int) counts[0][budget];
    }

    /** Returns the greatest weighted sum of the queue lengths in any state. */
    double greatest(IntToDoubleFunction weightOfType) {
        double[] best = new double[budget + 1];
        for (int place = 0; place < costs.length; place++) {
            double weight = weightOfType.applyAsDouble(order[place]);
            for (int left = budget; left >= 0; left--) {
                double most = 0;
                for (int cost = 0; cost <= left; cost++) {
                    most = Math.max(most, best[left - cost] + weight * costs[place].longest(cost));
                }
                best[left] = most;
            }
        }
        return best[budget];
    }

    int budget() {
        return budget;
    }

    /** Returns the type that has this place in the order of states. */
    int typeAt(int place) {
        return order[place];
    }

    LengthCosts costs(int place) {
        return costs[place];
    }

    /** Returns how far apart in the order two states can be that differ by one node. */
    int bandwidth() {
        return (int) counts[1][budget];
    }

    /** Returns the sum over types i of the weight of i times the chance that N, with one more i, is outside the set. */
    public double overflow() {
        return overflow;
    }

    /** Returns the chance that N is outside the set. */
    public double outside() {
        return outside;
    }

    /** Returns a vector's place in lexicographic order. One outside the set has its last queues cut to fit. */
    int indexOf(int[] lengths) {
        int index = 0;
        int left = budget;
        for (int place = 0; place < costs.length; place++) {
            int shorter = Math.min(lengths[order[place]], costs[place].longest(left));
            int cost = 0;
            while (shorter >= costs[place].count(cost)) {
                index += costs[place].count(cost) * (int) counts[place + 1][left - cost];
                shorter -= costs[place].count(cost);
                cost++;
            }
            left -= cost;
            index += shorter * (int) counts[place + 1][left];
        }
        return index;
    }

    /** The two chances for the types added so far, for every budget. Only sums of positive terms: nothing cancels. */
    private static final class Tail {
        private final double[] outside = new double[LengthCosts.MOST + 1];
        private final double[] overflow = new double[LengthCosts.MOST + 1];
        private final double totalWeight;

        Tail(double totalWeight) {
            this.totalWeight = totalWeight;
        }

        Tail with(LengthCosts type, double weight) {
            Tail next = new Tail(totalWeight + weight);
            for (int cost = 0; cost <= LengthCosts.MOST + 1; cost++) {
                double mass = type.mass(cost);
                double arriving = weight * type.massAfterArrival(cost);
                for (int budget = 0; mass + arriving > 0 && budget <= LengthCosts.MOST; budget++) {
                    double restOutside = budget < cost ? 1 : outside[budget - cost];
                    double restOverflow = budget < cost ? totalWeight : overflow[budget - cost];
                    next.outside[budget] += mass * restOutside;
                    next.overflow[budget] += mass * restOverflow + arriving * restOutside;
                }
            }
            return next;
        }

        int budgetFor(double error) {
            int budget = 0;
            while (budget <= LengthCosts.MOST && !(overflow[budget] <= error)) {
                budget++;
            }
            return budget;
        }
    }
}
