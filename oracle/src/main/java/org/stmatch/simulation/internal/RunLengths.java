package org.stmatch.simulation.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.stmatch.internal.Figures;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;

/**
 * How long a run warms up and how long it is then measured, in the market's unit of time.
 *
 * <p>Queue i forgets its empty start like exp(−μ_i t). The warm-up lasts until the reward at stake in queues that
 * have not yet forgotten it is {@link #START_BIAS} of the market's, so a slow queue counts by what it can earn.
 */
public record RunLengths(double warmUp, double window) {
    /** The share of the gain that the empty start may still move; intervals are widened by it. */
    public static final double START_BIAS = 1e-4;

    static final long MAX_WARM_UP_ARRIVALS = 500_000_000;
    static final long MAX_NODES_PRESENT = 5_000_000;

    /** Floors that give a policy's own counters and averages some time, and make a run's set-up cheap beside it. */
    private static final int LEAST_WARM_UP_ARRIVALS = 1024;

    private static final int LEAST_WINDOW_ARRIVALS = 3072;
    private static final double SEARCH_STEP = 1.05;

    /** Returns the layout for a market, or throws {@link IllegalArgumentException} if it is past a limit. */
    public static RunLengths of(Market market) {
        double rate = ArrivalLaw.totalRate(market);
        double[] ceilings = IntStream.range(0, market.offlineTypes().size())
                .mapToDouble(type -> RewardCeilings.ofOffline(market, type))
                .toArray();
        double allowed = START_BIAS * RewardCeilings.ofMarket(market);
        double warmUp = LEAST_WARM_UP_ARRIVALS / rate;
        while (Arrays.stream(unsettled(market, ceilings, warmUp)).reduce(0, Double::sum) > allowed) {
            if (warmUp * rate > MAX_WARM_UP_ARRIVALS) {
                throw tooSlow(market, unsettled(market, ceilings, warmUp), rate);
            }
            warmUp *= SEARCH_STEP;
        }
        int types = market.offlineTypes().size() + market.onlineTypes().size();
        RunLengths lengths = new RunLengths(warmUp, Math.max(warmUp, Math.max(LEAST_WINDOW_ARRIVALS, types) / rate));
        lengths.requireRoom(market);
        return lengths;
    }

    public double duration() {
        return warmUp + window;
    }

    /** Returns the layout that warms up for, and then measures, so many of this one's windows. */
    public RunLengths stretched(int windows) {
        return new RunLengths(windows * window, windows * window);
    }

    private static double[] unsettled(Market market, double[] ceilings, double time) {
        double[] parts = new double[ceilings.length];
        for (int index = 0; index < parts.length; index++) {
            OfflineType type = market.offlineTypes().get(index);
            // A long queue is settled when its mean is off by little beside its spread, the root of the mean.
            double error = Math.sqrt(Math.max(1, Math.min(1e12, type.arrivalRate() / type.departureRate())));
            parts[index] = ceilings[index] * Math.min(1, error * StrictMath.exp(-type.departureRate() * time));
        }
        return parts;
    }

    private static IllegalArgumentException tooSlow(Market market, double[] unsettled, double rate) {
        OfflineType slowest = market.offlineTypes().get(indexOfLargest(unsettled));
        return new IllegalArgumentException(
                "the time scales of " + market.name() + " are too far apart to simulate: "
                        + Figures.significant(rate / slowest.departureRate(), 2)
                        + " arrivals pass in one mean patience of offline type \"" + slowest.name()
                        + "\", so a warm-up would pass the limit of " + Figures.count(MAX_WARM_UP_ARRIVALS)
                        + " arrivals; check that all rates use one unit of time, raise that departureRate, or split the market");
    }

    private void requireRoom(Market market) {
        double[] present = market.offlineTypes().stream()
                .mapToDouble(type -> type.arrivalRate() * Math.min(duration(), 1 / type.departureRate()))
                .toArray();
        double total = Arrays.stream(present).reduce(0, Double::sum);
        if (total > MAX_NODES_PRESENT) {
            throw new IllegalArgumentException("about " + Figures.significant(total, 2)
                    + " nodes would be present at once in " + market.name() + ", most of them of offline type \""
                    + market.offlineTypes().get(indexOfLargest(present)).name() + "\"; the limit is "
                    + Figures.count(MAX_NODES_PRESENT) + "; check that type's rates, or scale all arrival rates down");
        }
    }

    private static int indexOfLargest(double[] values) {
        return IntStream.range(0, values.length)
                .boxed()
                .max(Comparator.comparingDouble(index -> values[index]))
                .orElseThrow();
    }
}
