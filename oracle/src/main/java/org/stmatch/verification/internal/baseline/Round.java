package org.stmatch.verification.internal.baseline;

import org.stmatch.internal.Require;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.scenario.Scenario;

/**
 * What two policies both play in one round of a comparison: new short runs, and the next stretch of one long run.
 * Baselines store it, so all that is derived from it here is part of their format.
 *
 * @param index the number of rounds before it
 * @param warmUp the least time that a short run discards
 * @param window the time that a short run measures
 * @param blocks how many means the short runs are summed up in
 * @param runsPerBlock how many consecutive runs each block holds
 * @param longRun the age at which the long run's stretch ends; 0 on a log and in format 1, which have no long run
 */
public record Round(int index, double warmUp, double window, int blocks, int runsPerBlock, double longRun) {
    /** A stretch is cut into this many segments. */
    public static final int SEGMENTS = 32;

    /** Each round takes this many times the arrivals of the one before, and its stretch starts where that one ended. */
    public static final int GROWTH = 3;

    /** Fewer blocks give no usable variance. */
    public static final int LEAST_BLOCKS = 8;

    /**
     * A window fades in and out over this share of it. With sharp ends, a batch that falls just inside for one policy
     * and just outside for the other would be most of the noise.
     */
    public static final double RAMP_SHARE = 1.0 / 6;

    /** Each round numbers its runs from a multiple of this. */
    public static final long MOST_RUNS = 1_000_000_000;

    public Round {
        Require.nonNegative("warmUp", warmUp);
        Require.positive("window", window);
        Require.atLeast("the number of blockGains", blocks, LEAST_BLOCKS);
        Require.atLeast("runsPerBlock", runsPerBlock, 1);
        Require.nonNegative("longRun", longRun);
    }

    public boolean hasLongRun() {
        return longRun > 0;
    }

    public int segments() {
        return hasLongRun() ? SEGMENTS : 0;
    }

    /** Returns the age from which the long run is measured. */
    public double stretchStart() {
        return longRun / GROWTH;
    }

    public double segment() {
        return (longRun - stretchStart()) / SEGMENTS;
    }

    public long runs() {
        return (long) blocks * runsPerBlock;
    }

    public double timePerBlock() {
        return window * runsPerBlock;
    }

    public long firstRunNumber() {
        return index * MOST_RUNS;
    }

    /** Returns the short runs' lengths. Their phase varies, so that no tick is always met at the same place. */
    public RunLengths lengths(Scenario scenario) {
        double ramp = hasLongRun() ? RAMP_SHARE * window : 0;
        // A run on a log is the whole of it, and so has no phase.
        boolean hasPhase =
                scenario.arrivals().followRates() && scenario.matching().choose(() -> false, pool -> true);
        double phaseRange = hasLongRun() ? ramp : hasPhase ? window : 0;
        return new RunLengths(warmUp, window, phaseRange, 0, 0, ramp);
    }
}
