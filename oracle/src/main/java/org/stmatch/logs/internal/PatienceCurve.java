package org.stmatch.logs.internal;

import java.util.Arrays;
import org.stmatch.internal.SortedSearch;

/** The Kaplan-Meier estimate of one type's patience. */
public final class PatienceCurve {
    /** Stands for the infinite hazard of an age at which everyone in view left, so that sums past it stay finite. */
    private static final double CERTAIN = 64;

    /** The ages at which someone abandoned. */
    private final double[] ages;

    /** Entry k of these two holds after the first k ages. */
    private final double[] survival;

    private final double[] hazards;
    private final double end;
    private final double roundOff;

    public PatienceCurve(Waits waits) {
        double[] abandonments = waits.abandonments();
        roundOff = waits.roundOff();
        end = waits.exits().length == 0 ? 0 : waits.exits()[waits.exits().length - 1];
        double[] distinct = new double[abandonments.length];
        survival = new double[abandonments.length + 1];
        hazards = new double[survival.length];
        survival[0] = 1;
        int steps = 0;
        int next = 0;
        while (next < abandonments.length) {
            double age = abandonments[next];
            int leaving = SortedSearch.countUpTo(abandonments, age + roundOff) - next;
            double share = (double) leaving / Math.max(leaving, waits.atRisk(age));
            distinct[steps++] = age;
            survival[steps] = survival[steps - 1] * (1 - share);
            hazards[steps] = hazards[steps - 1] + Math.min(CERTAIN, -StrictMath.log1p(-share));
            next += leaving;
        }
        ages = Arrays.copyOf(distinct, steps);
    }

    /** Returns the share of nodes whose patience is longer than a wait. */
    public double survival(double wait) {
        return survival[stepsBy(wait)];
    }

    /**
     * Returns a patience for a node that has outlasted a wait: the age at which it has used up a given hazard, which
     * should be a standard exponential draw. Past the curve's end, a constant rate takes over.
     */
    public double patience(double wait, double hazard, double rateAfterEnd) {
        int passed = stepsBy(wait);
        double total = hazards[passed] + hazard;
        int step = SortedSearch.countUpTo(hazards, passed + 1, ages.length + 1, total);
        return step <= ages.length ? ages[step - 1] : end + (total - hazards[ages.length]) / rateAfterEnd;
    }

    /** Returns the chance that a node which has outlasted a wait outlasts the whole curve. */
    public double chancePastEnd(double wait) {
        return StrictMath.exp(hazards[stepsBy(wait)] - hazards[ages.length]);
    }

    private int stepsBy(double wait) {
        return SortedSearch.countUpTo(ages, wait + roundOff);
    }
}
