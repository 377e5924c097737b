package org.stmatch.verification.internal.stats;

import org.stmatch.Interval;

/**
 * What independent runs say of one figure, and the room that its intervals must leave for runs that were not seen.
 *
 * @param reachDown how far under the estimate an unseen kind of run could lie
 * @param startBias how far the empty start may have moved the figure
 * @param exact whether every run must give the same figure
 */
public record FigureEstimate(
        Estimate estimate, ConfidenceMargin margin, double reachDown, double reachUp, double startBias, boolean exact) {

    public double mean() {
        return estimate.mean();
    }

    /** Returns the interval, which may pass the ends of the figure's range. */
    public Interval interval(double alpha) {
        return exact
                ? new Interval(mean(), mean(), mean())
                : new Interval(
                        mean(),
                        mean() - margin.of(estimate.error(), reachDown, alpha) - startBias,
                        mean() + margin.of(estimate.error(), reachUp, alpha) + startBias);
    }

    /**
     * Returns the same with room for single rare events alone, for a policy that is known to have no unlucky starts.
     */
    public FigureEstimate withoutUnseenStarts() {
        return new FigureEstimate(estimate, margin, 0, 0, startBias, exact);
    }

    /** Returns about how many runs would bring one end of the interval within a goal. */
    public double runsForEnd(double goal, boolean upper, double alpha) {
        return margin.runsFor(goal - startBias, estimate.error(), upper ? reachUp : reachDown, alpha);
    }
}
