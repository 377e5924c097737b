package org.stmatch.verification.internal.gate;

import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.internal.stats.StoppingSchedule;

/**
 * How many segments the probe gets. The clock has no say. ChangingPoliciesTest fails if the constants are too small,
 * and CheckCostTest and SlowPolicyTest if they are too large.
 *
 * @param probed false on a log, whose runs cannot be made longer
 * @param arrivals in one segment or run, on average
 * @param mostArrivals in a run with the longest warm-up, which is what the budget must allow for
 * @param decisions in one segment
 * @param earlierSegments how far the previous stage's probe went; this stage's must go as far
 * @param settlingSegments the market's own warm-up, which a pilot may have cut short
 */
record ProbeLength(
        boolean probed,
        double arrivals,
        double mostArrivals,
        double decisions,
        double earlierSegments,
        double settlingSegments) {
    /** A noisy market has long segments, so there even eight make a long probe. */
    private static final int LEAST_SEGMENTS = 8;

    /** About what a matcher of 10 ms can do on one thread in the part of the default timeout that deciding leaves. */
    private static final int DECISIONS = 14_000;

    /** For a policy that is failing and may yet learn. A FAIL is quick to decide, which leaves more time. */
    private static final int MORE_DECISIONS = 26_000;

    /** Limits the probe in a market where few of the arrivals need a decision. */
    private static final int MOST_ARRIVALS_PER_DECISION = 4;

    private static final int REFINING_ARRIVALS_PER_RUN = 1200;
    private static final int MOST_REFINING_ARRIVALS = 1_600_000;
    private static final int RUNS_PER_SEGMENT = 16;

    /** A policy that reads the clock is likelier to change late, so its probe is longer by this factor. */
    private static final int CLOCK_FACTOR = 4;

    /** Refining takes the horizon past the market's own warm-up if the probe then has at most so many arrivals. */
    private static final double MOST_SETTLING_ARRIVALS = 64e6;

    private static final int RERUN_DECISIONS = 1200;

    /** Returns the length without which there is no verdict. */
    int least(boolean longer) {
        double wanted = longer ? MORE_DECISIONS : DECISIONS;
        return whole(Math.max(
                earlierSegments, Math.min(wanted / decisions, MOST_ARRIVALS_PER_DECISION * wanted / arrivals)));
    }

    /** Returns the arrivals of the longer probe, which a comparison's long run must match. */
    static double arrivalsForLearners(Scenario scenario) {
        return MORE_DECISIONS * Math.min(MOST_ARRIVALS_PER_DECISION, scenario.totalRate() / scenario.decisionRate());
    }

    /** Returns the length that suits a number of ordinary runs when the figure is refined. */
    int whileRefining(double runs, boolean readsClock) {
        double wanted =
                (readsClock ? CLOCK_FACTOR : 1) * Math.min(MOST_REFINING_ARRIVALS, REFINING_ARRIVALS_PER_RUN * runs);
        double settling = 2 * Math.ceil(settlingSegments);
        return whole(Math.max(
                Math.max(wanted / arrivals, runs / RUNS_PER_SEGMENT),
                settling * arrivals <= MOST_SETTLING_ARRIVALS ? settling : 0));
    }

    /** Returns how many runs to play twice, to see whether the policy is deterministic. */
    int runsToRerun() {
        return (int) Math.min(StoppingSchedule.LEAST_RUNS, Math.ceil(RERUN_DECISIONS / decisions));
    }

    private int whole(double segments) {
        return !probed ? 0 : (int) Math.ceil(Math.max(LEAST_SEGMENTS, segments));
    }
}
