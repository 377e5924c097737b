package org.stmatch.simulation.internal;

import org.stmatch.internal.RandomStream;
import org.stmatch.logs.ReplayMarket;
import org.stmatch.market.Market;

/**
 * How long a run warms up and how long it is then measured, in the market's unit of time.
 *
 * @param phaseRange each run warms up for a random part of this as well, so that a policy with a schedule is not
 *     measured at the same hour every time
 * @param startBias the share of the gain that the empty start may still move; intervals are widened by it
 */
public record RunLengths(double warmUp, double window, double phaseRange, double startBias) {
    public static final double LEAST_START_BIAS = 1e-4;

    private static final int AMPLE_WARM_UP_ARRIVALS = 1024;
    private static final int AMPLE_WINDOW_ARRIVALS = 3072;
    private static final long PHASE_KEY = 4;

    /** Makes lengths that are the same for every run, as a baseline's are. */
    public RunLengths(double warmUp, double window) {
        this(warmUp, window, 0, LEAST_START_BIAS);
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
        return memory.checked(new RunLengths(warmUp, Math.max(warmUp, Math.max(AMPLE_WINDOW_ARRIVALS, types) / rate)));
    }

    /** Returns the mean length of a run. */
    public double duration() {
        return warmUp + phaseRange / 2 + window;
    }

    /** Returns lengths that wait out a span of time, and then measure as long a span at a random phase. */
    public RunLengths covering(double span) {
        return new RunLengths(Math.max(warmUp, span), Math.max(window, span), Math.max(phaseRange, span), startBias);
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
