package org.stmatch.verification.internal.gate;

import java.util.Optional;
import org.stmatch.Interval;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.stats.PairedSample;

/**
 * The verdict on a paired comparison. As for a ratio, FAIL needs the upper end under −maxRegression, and PASS the
 * lower end within the tolerance of it. But while runs are left, a tolerance wider than maxRegression itself is not
 * used, so that a strict limit catches a loss of a few times its size.
 *
 * @param other what the policy is compared with, in words
 */
record ChangeRule(GateSettings settings, String other) {
    /** Returns the verdict of one look; INCONCLUSIVE means that more runs are needed. */
    Verdict verdictOn(PairedSample sample, double alpha, boolean last) {
        double limit = -settings.maxRegression();
        if (sample.under(limit, alpha)) {
            return Verdict.FAIL;
        }
        double zone = last || sample.identical()
                ? settings.tolerance()
                : Math.min(settings.tolerance(), settings.maxRegression());
        boolean nothingToLose = sample.otherMean() == 0 && sample.unseen(alpha) <= slack();
        return nothingToLose || sample.atLeast(limit - zone, alpha) ? Verdict.PASS : Verdict.INCONCLUSIVE;
    }

    /** Returns the loss at which a PASS becomes wrong. */
    double slack() {
        return settings.maxRegression() + settings.tolerance();
    }

    /** Returns about how many runs would settle the verdict. */
    double runsToSettle(PairedSample sample, double alpha) {
        if (sample.otherMean() == 0) {
            return -2 * StrictMath.log(alpha / 2) / slack();
        }
        double distance = Math.max(-settings.maxRegression() - sample.estimate(), sample.estimate() + slack());
        return sample.runsFor(distance / 2, alpha);
    }

    GateResult result(Verdict verdict, PairedSample sample, double alpha, String remedy) {
        Optional<Interval> change = sample.change(alpha);
        String reason = change.map(interval -> GateMessages.difference(interval, other, settings.maxRegression()))
                .orElse("cannot be stated as a share of " + other + ", which earns next to nothing here");
        return new GateResult(verdict, verdict == Verdict.INCONCLUSIVE ? reason + "\n" + remedy : reason, change);
    }
}
