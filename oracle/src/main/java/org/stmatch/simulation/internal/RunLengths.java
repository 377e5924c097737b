package org.stmatch.simulation.internal;

import java.util.Optional;
import org.stmatch.internal.RandomStream;
import org.stmatch.internal.StreamKey;
import org.stmatch.simulation.internal.scenario.Matching;
import org.stmatch.simulation.internal.scenario.Scenario;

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

    public RunLengths(double warmUp, double window, double phaseRange, double startBias) {
        this(warmUp, window, phaseRange, startBias, 0);
    }

    /**
     * Returns the lengths that a baseline's entry stands for, so this is part of its format. In a pool the phase varies
     * over a window, so that a policy with another tick can be judged on the same runs.
     */
    public static RunLengths recorded(Matching matching, double warmUp, double window) {
        return new RunLengths(warmUp, window, matching.choose(() -> 0.0, pool -> window), LEAST_START_BIAS);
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
        StartMemory memory = new StartMemory(scenario, LEAST_START_BIAS, 0);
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
                Math.max(warmUp, span), Math.max(window, whole), Math.max(phaseRange, span), startBias, tick);
    }

    double warmUpOf(Seeds seeds, long run) {
        return phaseRange == 0
                ? warmUp
                : warmUp
                        + phaseRange
                                * RandomStream.of(seeds.pathSeed(), StreamKey.PHASE, run)
                                        .nextDouble();
    }
}
