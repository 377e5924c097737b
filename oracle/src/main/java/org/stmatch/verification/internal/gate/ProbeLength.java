package org.stmatch.verification.internal.gate;

import org.stmatch.verification.internal.stats.StoppingSchedule;

/**
 * How many segments the long run gets. None of this depends on the clock.
 *
 * @param probed false on a log, whose runs cannot be made longer
 * @param arrivals in one segment or run, on average
 * @param mostArrivals in one with the latest phase, which is what the budget must allow for
 * @param decisions in one segment
 * @param earlierSegments how far the last stage's long run went, which this one must cover to clear its alarm
 */
record ProbeLength(boolean probed, double arrivals, double mostArrivals, double decisions, double earlierSegments) {
    /** A noisy market has long windows, so there this many are a long probe. */
    private static final int LEAST_SEGMENTS = 8;

    /** About what a matcher of 10 ms can do on one thread in the part of the default timeout that deciding leaves. */
    private static final int DECISIONS = 14_000;

    /** The same when deciding is quick, as it is for a policy that starts badly and may yet learn. */
    private static final int MORE_DECISIONS = 26_000;

    /** Where few arrivals are decisions, the probe stops at so many arrivals for each decision that it wanted. */
    private static final int MOST_ARRIVALS_PER_DECISION = 4;

    private static final int REFINING_ARRIVALS_PER_RUN = 1200;
    private static final int MOST_REFINING_ARRIVALS = 1_600_000;
    private static final int RUNS_PER_SEGMENT = 16;

    /** A policy that reads the clock is likelier to change late, so its probe is so many times as long. */
    private static final int CLOCK_FACTOR = 4;

    private static final int RERUN_DECISIONS = 1200;

    /** Returns the length without which there is no verdict. */
    int least(boolean longer) {
        double wanted = longer ? MORE_DECISIONS : DECISIONS;
        return whole(Math.max(
                earlierSegments, Math.min(wanted / decisions, MOST_ARRIVALS_PER_DECISION * wanted / arrivals)));
    }

    /** Returns the length that goes with so many runs when the figure is refined. */
    int whileRefining(double runs, boolean readsClock) {
        double wanted =
                (readsClock ? CLOCK_FACTOR : 1) * Math.min(MOST_REFINING_ARRIVALS, REFINING_ARRIVALS_PER_RUN * runs);
        return whole(Math.max(wanted / arrivals, runs / RUNS_PER_SEGMENT));
    }

    /** Returns how many runs to play twice, to see whether they can be replayed. */
    int runsToRerun() {
        return (int) Math.min(StoppingSchedule.LEAST_RUNS, Math.ceil(RERUN_DECISIONS / decisions));
    }

    private int whole(double segments) {
        return !probed ? 0 : (int) Math.ceil(Math.max(LEAST_SEGMENTS, segments));
    }
}
