package org.stmatch.verification.internal.gate;

import org.stmatch.Interval;
import org.stmatch.internal.Figures;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.bound.BenchmarkMethod;
import org.stmatch.verification.internal.model.FixtureJob;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.model.IntervalText;

/** Lines that the gates' messages share. */
public final class GateMessages {
    private GateMessages() {}

    static String ratio(Interval ratio, FixtureJob job, Verdict verdict) {
        IntervalText text = IntervalText.ofRatio(ratio, job.minRatio());
        String earns = "earns " + text.estimate() + " of "
                + BenchmarkMethod.of(job.fixture().benchmark()).title() + " (" + text.range() + ")";
        if (verdict == Verdict.ERROR) {
            return earns + ", which no policy can; unless the policy reaches into the simulator, this is a fault in"
                    + " stmatch: please report it with the fixture";
        }
        String required = job.minRatio() == 0 ? "; no share is required" : "; " + text.limit() + " is required";
        return verdict == Verdict.PASS && ratio.lower() < job.minRatio()
                ? earns + required + ", with a tolerance of "
                        + Figures.significant(job.settings().tolerance(), 6)
                : earns + required;
    }

    static String timeRanOut(double secondsNeeded) {
        return "the time ran out; "
                + (secondsNeeded < 1e9
                        ? "timeout=" + Figures.roundedUp(secondsNeeded) + " (seconds) should settle it"
                        : "no timeout would settle it; widen tolerance or move the limit");
    }

    /** Returns, for example, "earns 2.03% less than the baseline (-2.31% to -1.75%); at most 1% less is allowed". */
    public static String difference(Interval change, String other, GateSettings settings, Verdict verdict) {
        double maxRegression = settings.maxRegression();
        if (change.lower() == 0 && change.upper() == 0) {
            return "earns exactly what " + other + " does, on every sample path played";
        }
        IntervalText text = IntervalText.ofDifference(change, maxRegression);
        return "earns " + text.estimate().replaceFirst("^[+-]", "")
                + (change.estimate() < 0 ? " less than " : " more than ") + other + " (" + text.range() + "); at most "
                + Figures.significant(100 * maxRegression, 6) + "% less is allowed"
                + (verdict == Verdict.PASS && change.lower() < -maxRegression
                        ? ", with a tolerance of " + Figures.significant(100 * settings.tolerance(), 6) + "%"
                        : "");
    }
}
