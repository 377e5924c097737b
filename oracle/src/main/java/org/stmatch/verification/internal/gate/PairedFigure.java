package org.stmatch.verification.internal.gate;

import java.util.Optional;
import org.stmatch.verification.internal.stats.PairedSample;

/**
 * All the evidence on the change in one figure.
 *
 * @param longRun the latest stretch of the long run, if there is one
 * @param runs the short runs that count
 * @param latestRuns those of the latest round, each of which measured a window
 */
record PairedFigure(Optional<PairedSample> longRun, PairedSample runs, PairedSample latestRuns, double window) {

    /** Returns whether the short runs vary more than their paths can explain, as when a policy draws in start. */
    boolean startsDiffer() {
        return longRun.filter(late -> latestRuns.noise() > ChangeRule.MORE_VARIANCE * late.unpairedNoise())
                .isPresent();
    }
}
