package org.stmatch.verification.internal.gate;

import java.util.List;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.baseline.Round;
import org.stmatch.verification.internal.gate.ChangeRule.Finding;
import org.stmatch.verification.internal.gate.Stages.Stage;
import org.stmatch.verification.internal.stats.Estimate;
import org.stmatch.verification.internal.stats.PairedSample;

/**
 * Holds a comparison's verdict against what the gate on the ratio has seen of the policy.
 *
 * @param horizon the age from which the compared runs were measured
 */
record ChangeDoubts(
        PolicyExperiment experiment, PairedRounds played, ChangeRule rule, Finding finding, double horizon) {
    /** The compared runs are too short if their ratio lies this many standard errors from the settled one. */
    private static final double STANDARD_ERRORS = 4;

    /** Returns whether longer runs could turn the verdict, which must then be withheld. */
    boolean raisedBy(List<Stage> stages) {
        return endsTooEarly(stages)
                || isOffTick(stages.get(stages.size() - 1).lengths().tick());
    }

    /** Returns whether the policy changes, after the compared runs, in a way that could turn the verdict. */
    private boolean endsTooEarly(List<Stage> stages) {
        if (experiment.scenario().arrivals().fixedLength().isPresent()) {
            return false;
        }
        Round round = played.last();
        int turning = finding.verdict() == Verdict.PASS ? -1 : 1;
        // The rule heeds a change that fills the last quarter of the stretch.
        double heeded = round.hasLongRun() ? round.longRun() - round.segment() * Round.SEGMENTS / 4 : 0;
        boolean seenToChange = stages.stream()
                .filter(stage -> stage.changedAt() + stage.lengths().warmUp() > Math.max(heeded, horizon))
                .flatMap(stage -> stage.ratio().alarm().stream())
                .anyMatch(drift -> turning * (drift.late() - drift.early()) > 0);
        double waited = horizon + (round.hasLongRun() ? 0 : round.window());
        return seenToChange
                || waited < experiment.settings().horizon()
                || settlesElsewhere(stages.get(stages.size() - 1), turning);
    }

    /** No probe sees a change that the ratio's warm-up has waited out, as when the policy builds up a queue. */
    private boolean settlesElsewhere(Stage last, int side) {
        if (horizon() >= last.lengths().warmUp() || !last.ratio().isDecided()) {
            return false;
        }
        Estimate settled = last.ratio().figure().estimate();
        PairedSample compared = finding.samples().get(0);
        Estimate ratio = compared.ownRatio();
        double atEnd = played.longRun()
                .map(stretch -> stretch.ending(4))
                .orElse(compared)
                .ownRatio()
                .mean();
        double noise = STANDARD_ERRORS
                * Math.sqrt(ratio.error().variance() + settled.error().variance());
        double least = rule.slack() * ratio.mean();
        return side * (settled.mean() - ratio.mean()) > noise + least && side * (settled.mean() - atEnd) > least;
    }

    /** Returns whether the verdict could come from a tick that does not divide the sharp window of format 1. */
    private boolean isOffTick(double tick) {
        double ticks = played.last().window() / tick;
        if (tick == 0
                || played.identical()
                || played.longRun().isPresent()
                || Math.abs(ticks - Math.rint(ticks)) < 1e-6) {
            return false;
        }
        double error = 1 / (4 * ticks * ticks);
        return rule.change(finding)
                .filter(change -> finding.verdict() == Verdict.FAIL
                        ? 1 + change.upper() >= (1 - experiment.settings().maxRegression()) * (1 - error)
                        : 1 + change.estimate() < (1 - rule.slack()) * (1 + error))
                .isPresent();
    }
}
