package org.stmatch.verification.internal.gate;

import java.util.Optional;
import org.stmatch.simulation.internal.Run;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.simulation.internal.waits.WaitWatch;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.targets.TargetSpec;
import org.stmatch.verification.internal.targets.TypeTarget;

/**
 * A target's figure as a gate needs it: an amount for each arrival, scaled so that more is better and so that the
 * probe's constants suit it. For a quantile, the figure is the share of the nodes that wait longer than the limit.
 *
 * @param group its place among the groups whose waits are counted, if it has a quantile
 * @param factor turns the amount for each arrival into the figure
 * @param range present for a mean wait
 */
record TargetFigure(TypeTarget target, int group, double factor, Optional<WaitRange> range, Limit limit) {
    /** The tolerance of a quantile is at most this share of the nodes that lie beyond it. */
    private static final double MOST_TOLERANCE_OF_TAIL = 0.1;

    /** A wait that differs from its limit only by the clock's round-off is equal to it. */
    private static final double ROUND_OFF = 1e-7;

    static TargetFigure of(TypeTarget target, int group, PolicyExperiment experiment) {
        TargetSpec spec = target.spec();
        double tolerance = experiment.settings().tolerance();
        int sign = spec.atLeast() ? 1 : -1;
        if (spec.quantile().isPresent()) {
            double tail = 1 - spec.quantile().get();
            double factor = sign / Math.min(1, MOST_TOLERANCE_OF_TAIL * tail / GateSettings.DEFAULT_TOLERANCE);
            return new TargetFigure(
                    target,
                    group,
                    factor,
                    Optional.empty(),
                    limit(factor, tail, Math.min(tolerance, MOST_TOLERANCE_OF_TAIL * tail), 1));
        }
        if (!spec.isOnWait()) {
            return new TargetFigure(target, group, sign, Optional.empty(), limit(sign, spec.limit(), tolerance, 1));
        }
        WaitRange range = WaitRange.of(experiment.scenario(), target.streams());
        double factor = sign / spec.limit();
        return new TargetFigure(
                target,
                group,
                factor,
                Optional.of(range),
                limit(factor, spec.limit(), tolerance * spec.limit(), range.largestMean()));
    }

    private static Limit limit(double factor, double limit, double tolerance, double largest) {
        return new Limit(
                factor * limit,
                Math.abs(factor) * tolerance,
                Math.min(0, factor * largest),
                Math.max(0, factor * largest));
    }

    /** Returns how runs count the waits of a target with a quantile. */
    static WaitWatch.Group waitsOf(TypeTarget target, Scenario scenario, int histograms) {
        double limit = target.spec().limit();
        double roundOff = ROUND_OFF * limit + scenario.arrivals().choose(() -> 0.0, log -> 2 * log.roundOff());
        return new WaitWatch.Group(
                target.streams(), limit + (target.spec().atLeast() ? -roundOff : roundOff), histograms);
    }

    double amountIn(Run run) {
        if (target.spec().quantile().isPresent()) {
            return (double) run.late(group);
        }
        double sum = 0;
        for (int stream : target.streams()) {
            sum += target.spec().isOnWait() ? run.waitingTime(stream) : run.served(stream);
        }
        return sum;
    }

    double arrivalsIn(Run run) {
        double sum = 0;
        for (int stream : target.streams()) {
            sum += run.arrivals(stream);
        }
        return sum;
    }
}
