package org.stmatch.verification.internal.gate;

import java.util.Optional;
import org.stmatch.Interval;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.stats.PairedSample;

/**
 * The verdict on a paired comparison. FAIL needs the change's upper end under −maxRegression, and PASS needs its lower
 * end above that limit less the tolerance. Until the last look, the tolerance is capped at maxRegression, so that a
 * strict limit catches a loss of a few times its size.
 *
 * @param other what the policy is compared with, in words
 */
record ChangeRule(GateSettings settings, String other) {
    /** Returns the verdict of one look; INCONCLUSIVE means that more runs are needed. */
    Verdict verdictOn(PairedSample sample, ErrorRates rates, boolean last) {
        double limit = -settings.maxRegression();
        if (sample.under(limit, rates.interval())) {
            return Verdict.FAIL;
        }
        double zone = last || sample.identical()
                ? settings.tolerance()
                : Math.min(settings.tolerance(), settings.maxRegression());
        boolean nothingToLose = sample.otherMean() == 0 && sample.unseen(passAlpha(rates)) <= slack();
        return nothingToLose || sample.atLeast(limit - zone, passAlpha(rates)) ? Verdict.PASS : Verdict.INCONCLUSIVE;
    }

    /** Returns the loss at which a PASS becomes wrong. */
    double slack() {
        return settings.maxRegression() + settings.tolerance();
    }

    /** Returns how far the change's interval may reach from its estimate and still give a verdict. */
    double distanceToLimit(PairedSample sample) {
        return sample.otherMean() == 0
                ? slack()
                : Math.max(-settings.maxRegression() - sample.estimate(), sample.estimate() + slack());
    }

    /** Returns about how many runs would settle the verdict. */
    double runsToSettle(PairedSample sample, ErrorRates rates) {
        if (sample.otherMean() == 0) {
            return -1.5 * StrictMath.log(rates.pass()) / slack();
        }
        boolean towardFail = sample.estimate() < -settings.maxRegression();
        return sample.runsFor(distanceToLimit(sample), towardFail ? rates.interval() : passAlpha(rates));
    }

    GateResult result(Verdict verdict, PairedSample sample, ErrorRates rates) {
        // A PASS has shown the lower end to be within the limit, by a test that did not have to divide its alpha.
        Optional<Interval> change = sample.change(rates.interval())
                .map(ends -> verdict == Verdict.PASS && ends.lower() < -slack()
                        ? new Interval(ends.estimate(), -slack(), ends.upper())
                        : ends);
        String reason = change.map(interval -> GateMessages.difference(interval, other, settings.maxRegression()))
                .orElse("cannot be stated as a share of " + other + ", which earns next to nothing here");
        return new GateResult(verdict, reason, change);
    }

    /** Doubled, since only the lower end of the interval is used. A tail is never more than a quarter. */
    private static double passAlpha(ErrorRates rates) {
        return Math.min(0.5, 2 * rates.pass());
    }
}
