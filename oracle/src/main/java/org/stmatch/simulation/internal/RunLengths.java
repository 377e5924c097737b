package org.stmatch.simulation.internal;

import org.stmatch.internal.RandomStream;
import org.stmatch.logs.ReplayMarket;
import org.stmatch.market.Market;
import org.stmatch.market.internal.DirectedPool;

/**
 * How long a run warms up and how long it is then measured, in the market's unit of time.
 *
 * @param phaseRange each run warms up for a random part of this as well, so that a policy with a schedule is not
 *     measured at the same hour every time
 * @param startBias the share of the gain that the empty start may still move; intervals are widened by it
 * @param tick the period of the policy's timer, or 0
 */
public record RunLengths(double warmUp, double window, double phaseRange, double startBias, double tick) {
    public static final double LEAST_START_BIAS = 1e-4;

    private static final int AMPLE_WARM_UP_ARRIVALS = 1024;
    private static final int AMPLE_WINDOW_ARRIVALS = 3072;
    private static final long PHASE_KEY = 4;

    public RunLengths(double warmUp, double window, double phaseRange, double startBias) {
        this(warmUp, window, phaseRange, startBias, 0);
    }

    /**
     * Returns the lengths that a baseline's entry stands for, so this is part of its format. In a pool the phase varies
     * over a window, so that a policy with another tick can be judged on the same runs.
     */
    public static RunLengths recorded(Market market, double warmUp, double window) {
        return new RunLengths(warmUp, window, market instanceof DirectedPool ? window : 0, LEAST_START_BIAS);
    }

    /**
     * Returns lengths that depend on the market alone, long enough for a few runs to give a useful figure. On a log, a
     * run is the whole of it.
     *
     * @throws MarketLimitException if the market is past a limit
     */
    public static RunLengths ample(Market market) {
        if (market instanceof ReplayMarket replay) {
            return new RunLengths(0, replay.log().span(), 0, 0);
        }
        double rate = ArrivalLaw.totalRate(market);
        StartMemory memory = new StartMemory(market, LEAST_START_BIAS, 0);
        double warmUp = memory.warmUp(AMPLE_WARM_UP_ARRIVALS / rate);
        int types = market.offlineTypes().size() + market.onlineTypes().size();
        return memory.checked(new RunLengths(
                warmUp, Math.max(warmUp, Math.max(AMPLE_WINDOW_ARRIVALS, types) / rate), 0, LEAST_START_BIAS));
    }

    /** Returns the mean length of a run. */
    public double duration() {
        return warmUp + phaseRange / 2 + window;
    }

    /** Returns lengths that wait out a span of time, and then measure as long a span at a random phase. */
    public RunLengths covering(double span) {
        double whole = tick > 0 && span > window ? tick * Math.ceil(span / tick) : span;
        return new RunLengths(
                Math.max(warmUp, span), Math.max(window, whole), Math.max(phaseRange, span), startBias, tick);
    }

    double warmUpOf(Seeds seeds, long run) {
        return phaseRange == 0
                ? warmUp
                : warmUp
                        + phaseRange
                                * RandomStream.of(seeds.pathSeed(), PHASE_KEY, run)
                                        .nextDouble();
    }
}
