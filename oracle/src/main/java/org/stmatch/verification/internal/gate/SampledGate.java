package org.stmatch.verification.internal.gate;

import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.stats.Drift;
import org.stmatch.verification.internal.stats.Estimate;

/** A gate that can play as many runs as it needs. {@link GateSchedule} says how many, and probes its figure for drift. */
interface SampledGate {
    /** Plays ordinary runs until their number is {@code runs}, and takes one look at them. */
    void extendTo(long runs);

    /** Returns the figure of the ordinary runs. */
    Estimate estimate();

    /** Returns the figure in the probe's first {@code count} segments, playing those that are new. */
    double[] segments(int count);

    /** Returns the figure in the twins of the first {@code count} segments. */
    double[] twins(int count);

    /** Returns the segments that another gate has played already, which refining uses at no cost to the policy. */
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
