package org.stmatch.verification.internal.gate;

import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.stats.Drift;
import org.stmatch.verification.internal.stats.Estimate;

/** A gate that can play as many runs as it needs. {@link GateSchedule} says how many, and probes its figure for drift. */
interface SampledGate {
    /** Plays ordinary runs until there are so many, and takes one look at them. */
    void extendTo(long runs);

    /** Returns the figure of those runs. */
    Estimate estimate();

    /** Returns the figure in the first so many segments of the long run, playing those that are new. */
    double[] segments(int count);

    /** Returns the same for their twins. */
    double[] twins(int count);

    /** Returns how far the long run should be played at least, when the figure is refined. */
    default int segmentsAtHand() {
        return 0;
    }

    /**
     * Returns the verdict on the runs so far; INCONCLUSIVE means that more are needed.
     *
     * @param last whether the budget allows no more
     */
    Verdict verdict(Drift drift, boolean last);

    GateResult result(Verdict verdict, Drift drift);

    /** Returns whether the verdict would turn if a policy were still learning, so that the probe must go further. */
    boolean needsLongerProbe();

    /** Returns how far the figure's interval may reach from its estimate and still give a verdict. */
    double marginToDecide();

    /** Returns about how many runs in all would give a verdict. Before the first run, that is a guess. */
    double runsToDecide();

    /** Returns the margin that refining aims at. */
    double marginToRefine();

    boolean isRefined(Drift drift);

    double runsToRefine();

    double secondsPerArrival();
}
