package org.stmatch.verification.internal.gate;

import java.util.Optional;
import org.stmatch.simulation.internal.Run;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.simulation.internal.waits.MeasureTally;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.targets.TargetSpec;
import org.stmatch.verification.internal.targets.TypeTarget;

/**
 * A target's figure as a gate needs it: an amount for each arrival, scaled so that more is better and so that the
 * probe's constants suit it. For a quantile, the figure is the share of the waits, or of a measure's values, that are
 * over the limit.
 *
 * @param group its place among the groups whose waits are counted, if it is on a quantile of the wait
 * @param factor turns the amount for each arrival into the figure
 * @param range present for a mean wait
 * @param countedOver for a quantile, what a wait or a value must pass to be counted
 */
record TargetFigure(
        TypeTarget target, int group, double factor, Optional<WaitRange> range, double countedOver, Limit limit) {
    /** The tolerance of a quantile is at most this share of the nodes that lie beyond it. */
    private static final double MOST_TOLERANCE_OF_TAIL = 0.1;

    /** A wait or a value that differs from its limit only by round-off is equal to it. */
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
                    countedOver(spec, experiment.scenario()),
                    limit(factor, tail, Math.min(tolerance, MOST_TOLERANCE_OF_TAIL * tail), 1));
        }
        if (spec.isOnMeasure()) {
            double factor = sign / Math.abs(spec.limit());
            return new TargetFigure(
                    target,
                    group,
                    factor,
                    Optional.empty(),
                    0,
                    new Limit(factor * spec.limit(), tolerance, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
        }
        if (!spec.isOnWait()) {
            return new TargetFigure(target, group, sign, Optional.empty(), 0, limit(sign, spec.limit(), tolerance, 1));
        }
        WaitRange range = WaitRange.of(experiment.scenario(), target.streams());
        double factor = sign / spec.limit();
        return new TargetFigure(
                target,
                group,
                factor,
                Optional.of(range),
                0,
                limit(factor, spec.limit(), tolerance * spec.limit(), range.largestMean()));
    }

    private static Limit limit(double factor, double limit, double tolerance, double largest) {
        return new Limit(
                factor * limit,
                Math.abs(factor) * tolerance,
                Math.min(0, factor * largest),
                Math.max(0, factor * largest));
    }

    private static double countedOver(TargetSpec spec, Scenario scenario) {
        double roundOff = ROUND_OFF * Math.abs(spec.limit())
                + (spec.isOnMeasure()
                        ? Double.MIN_NORMAL
                        : scenario.arrivals().choose(() -> 0.0, log -> 2 * log.roundOff()));
        return spec.limit() + (spec.atLeast() ? -roundOff : roundOff);
    }

    double amountIn(Run run) {
        if (target.spec().isOnMeasure()) {
            return target.spec().quantile().isPresent()
                    ? (double) tallyIn(run).over(countedOver)
                    : tallyIn(run).sum();
        }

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
        if (target.spec().isOnMeasure()) {
            return (double) tallyIn(run).count();
        }
        double sum = 0;
        for (int stream : target.streams()) {
            sum += run.arrivals(stream);
        }
        return sum;
    }

    private MeasureTally tallyIn(Run run) {
        return run.measures().getOrDefault(target.spec().figure(), MeasureTally.NONE);
    }
}
