package org.stmatch.verification.internal;

import java.math.RoundingMode;
import org.stmatch.Interval;
import org.stmatch.internal.Figures;
import org.stmatch.verification.Benchmark;
import org.stmatch.verification.Verdict;

/** Intervals in words. Ends are rounded outward, with enough places that a failing figure never looks like its limit. */
final class Wording {

    private Wording() {}

    static String ratio(Interval ratio, Target target, Verdict verdict) {
        int places = verdict == Verdict.FAIL ? Figures.placesApart(ratio.upper(), target.minRatio(), 3) : 3;
        String earns = "earns " + Figures.fixed(ratio.estimate(), places) + " of " + nameOf(target.benchmark()) + " ("
                + Figures.fixed(ratio.lower(), places, RoundingMode.FLOOR) + " to "
                + Figures.fixed(ratio.upper(), places, RoundingMode.CEILING) + ")";
        if (verdict == Verdict.ERROR) {
            return earns
                    + ", which no policy can; unless the policy reaches into the simulator, this is a fault in stmatch: please report it with the fixture";
        }
        return earns
                + (target.minRatio() == 0
                        ? "; no share is required"
                        : "; " + Figures.fixed(target.minRatio(), places) + " is required");
    }

    /** Returns, for example, "earns 2.03% less than the baseline (-2.31% to -1.75%); at most 1.00% less is allowed". */
    static String difference(Interval change, String other, double maxRegression, Verdict verdict) {
        if (change.lower() == 0 && change.upper() == 0) {
            return "earns exactly what " + other + " does, on every sample path played";
        }
        int places = verdict == Verdict.FAIL ? Figures.placesApart(100 * change.upper(), -100 * maxRegression, 2) : 2;
        return "earns " + Figures.percent(Math.abs(change.estimate()), places)
                + (change.estimate() < 0 ? " less than " : " more than ") + other + " ("
                + signedPercent(change.lower(), places, RoundingMode.FLOOR) + " to "
                + signedPercent(change.upper(), places, RoundingMode.CEILING) + "); at most "
                + Figures.significant(100 * maxRegression, 6) + "% less is allowed";
    }

    static String nameOf(Benchmark benchmark) {
        return switch (benchmark) {
            case ONLINE_LP -> "the LP bound";
            case OFFLINE_LP -> "the offline LP bound";
            case ONLINE_OPTIMUM -> "the online optimum";
            case QUEUE_BOUND -> "the queue bound";
        };
    }

    private static String signedPercent(double share, int places, RoundingMode direction) {
        return (share > 0 ? "+" : "") + Figures.fixed(100 * share, places, direction) + "%";
    }
}
