package org.stmatch.simulation.internal;

import java.util.Optional;
import org.stmatch.internal.RandomStream;
import org.stmatch.internal.StreamKey;
import org.stmatch.simulation.internal.scenario.Scenario;

/**
 * How long a run warms up and how long it is then measured, in the market's unit of time.
 *
 * @param phaseRange each run warms up for a random part of this as well, so that a policy with a schedule is not
 *     measured at the same hour every time
 * @param startBias the share of the gain that the empty start may still move; intervals are widened by it
 * @param tick the period of the policy's timer, or 0
 * @param ramp the time over which a reward's weight rises at the window's start, and falls at its end
 */
public record RunLengths(double warmUp, double window, double phaseRange, double startBias, double tick, double ramp) {
    public static final double LEAST_START_BIAS = 1e-4;

    private static final int AMPLE_WARM_UP_ARRIVALS = 1024;
    private static final int AMPLE_WINDOW_ARRIVALS = 3072;

    public RunLengths(double warmUp, double window, double phaseRange, double startBias) {
        this(warmUp, window, phaseRange, startBias, 0, 0);
    }

    /**
     * Returns lengths that depend on the market alone, long enough for a few runs to give a useful figure. On a log, a
     * run is the whole of it.
     *
     * @throws MarketLimitException if the market is past a limit
     */
    public static RunLengths ample(Scenario scenario) {
        Optional<Double> fixed = scenario.arrivals().fixedLength();
        if (fixed.isPresent()) {
            return new RunLengths(0, fixed.get(), 0, 0);
        }
        double rate = scenario.totalRate();
        StartMemory memory = new StartMemory(scenario, LEAST_START_BIAS, 0, type -> false);
        double warmUp = memory.warmUp(AMPLE_WARM_UP_ARRIVALS / rate);
        int types = scenario.streamRates().length;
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
                Math.max(warmUp, span), Math.max(window, whole), Math.max(phaseRange, span), startBias, tick, ramp);
    }

    double warmUpOf(long seed, long run) {
        return phaseRange == 0
                ? warmUp
                : warmUp
                        + phaseRange
                                * RandomStream.of(seed, StreamKey.PHASE, run).nextDouble();
    }
}
