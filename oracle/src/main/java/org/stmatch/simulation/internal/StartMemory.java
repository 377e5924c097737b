package org.stmatch.simulation.internal;

import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.Figures;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;
import org.stmatch.simulation.internal.scenario.Scenario;

/**
 * How long a market remembers that a run began with empty queues, whatever the policy does.
 *
 * <p>Queue i forgets its start like exp(−μ_i t). The start counts as forgotten once the queues that still remember it
 * can move only a small share of what the market can earn. A queue counts by what it can earn, or divert from others.
 */
public final class StartMemory {
    private static final long MAX_WARM_UP_ARRIVALS = 500_000_000;
    public static final long MAX_NODES_PRESENT = 5_000_000;
    private static final double SEARCH_STEP = 1.05;

    /** With more arrivals than this in a queue's mean patience, no usual budget can wait to see what it diverts. */
    private static final double MOST_ARRIVALS_FOR_DIVERSION = 3e6;

    private final Market market;
    private final double rate;
    private final double[] ceilings;
    private final double allowed;
    private final double spanShare;

    /**
     * Prepares for runs whose figure the start may move by a share.
     *
     * @param spanShare the window and the range of phases are each at least this share of the warm-up; 0 if unknown
     * @param watched the queues that count in full whatever they earn, since a target rests on them
     */
    public StartMemory(Scenario scenario, double startBias, double spanShare, IntPredicate watched) {
        this(scenario, startBias, spanShare, watched, MOST_ARRIVALS_FOR_DIVERSION);
    }

    /** Returns the memory of all queues, those that runs do not wait for included. */
    public static StartMemory ofEveryQueue(
            Scenario scenario, double startBias, double spanShare, IntPredicate watched) {
        return new StartMemory(scenario, startBias, spanShare, watched, Double.POSITIVE_INFINITY);
    }

    private StartMemory(
            Scenario scenario,
            double startBias,
            double spanShare,
            IntPredicate watched,
            double mostArrivalsForDiversion) {
        this.spanShare = spanShare;
        market = scenario.rates();
        rate = scenario.totalRate();
        double[] diverted = RewardCeilings.ofDivertedDemand(market);
        double whole = RewardCeilings.ofMarket(market);
        ceilings = ArrayMath.tabulate(diverted.length, type -> {
            boolean counts = rate / market.offlineTypes().get(type).departureRate() <= mostArrivalsForDiversion;
            boolean inFull =
                    watched.test(type) && market.offlineTypes().get(type).arrivalRate() > 0;
            return Math.max(RewardCeilings.ofOffline(scenario, type), !counts ? 0 : inFull ? whole : diverted[type]);
        });
        allowed = startBias * whole;
    }

    /** Returns when the start is forgotten, but no less than {@code least}; infinity if that is past the limit. */
    public double warmUp(double least) {
        double time = least;
        while (!isForgotten(time, type -> false)) {
            if (time * rate > MAX_WARM_UP_ARRIVALS) {
                return Double.POSITIVE_INFINITY;
            }
            time *= SEARCH_STEP;
        }
        return time;
    }

    /** Returns whether the start is forgotten by a time, given the queues that were seen to forget it sooner. */
    public boolean isForgotten(double time, IntPredicate seenToForget) {
        return IntStream.range(0, ceilings.length)
                        .filter(seenToForget.negate())
                        .mapToDouble(type -> remembered(type, time))
                        .reduce(0, Double::sum)
                <= allowed;
    }

    /** Returns the lengths, or throws {@link MarketLimitException} if such runs would take too much time or memory. */
    public RunLengths checked(RunLengths lengths) {
        if (Double.isInfinite(lengths.warmUp())) {
            OfflineType slowest = largest(type -> remembered(type, MAX_WARM_UP_ARRIVALS / rate));
            throw new MarketLimitException("the time scales of " + market.name() + " are too far apart to simulate: "
                    + Figures.significant(rate / slowest.departureRate(), 2)
                    + " arrivals pass in one mean patience of offline type \"" + slowest.name()
                    + "\", so a warm-up would pass the limit of " + Figures.count(MAX_WARM_UP_ARRIVALS)
                    + " arrivals unless the policy keeps that queue short; check that all rates use one unit of time,"
                    + " raise that departureRate, or split the market");
        }
        IntToDoubleFunction present = index -> present(market.offlineTypes().get(index), lengths.duration());
        double total = nodesPresent(market, lengths.duration());
        if (total > MAX_NODES_PRESENT) {
            throw new MarketLimitException("about " + Figures.significant(total, 2)
                    + " nodes would be present at once in " + market.name() + ", most of them of offline type \""
                    + largest(present).name() + "\"; the limit is " + Figures.count(MAX_NODES_PRESENT)
                    + "; check that type's rates, or scale all arrival rates down");
        }
        return lengths;
    }

    /** Returns the most nodes that can be expected to be present at the end of a run. */
    public static double nodesPresent(Market market, double duration) {
        return ArrayMath.sum(market.offlineTypes(), type -> present(type, duration));
    }

    private static double present(OfflineType type, double duration) {
        return type.arrivalRate() * Math.min(duration, 1 / type.departureRate());
    }

    private double remembered(int index, double time) {
        OfflineType type = market.offlineTypes().get(index);
        // A long queue is settled when its mean is off by little beside its spread, the root of the mean.
        double spread = Math.sqrt(Math.max(1, Math.min(1e12, type.arrivalRate() / type.departureRate())));
        // The memory goes on fading during a random phase, and again during the window.
        double span = type.departureRate() * spanShare * time;
        double fading = span > 0 ? -StrictMath.expm1(-span) / span : 1;
        return ceilings[index] * Math.min(1, spread * StrictMath.exp(-type.departureRate() * time) * fading * fading);
    }

    private OfflineType largest(IntToDoubleFunction size) {
        return market.offlineTypes()
                .get(IntStream.range(0, ceilings.length)
                        .boxed()
                        .max(Comparator.comparingDouble(size::applyAsDouble))
                        .orElseThrow());
    }
}
