package org.stmatch.verification.internal.targets;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.stmatch.internal.ArrayMath;
import org.stmatch.simulation.internal.scenario.Scenario;

/**
 * A target as a row of the LP: a weighted share of its nodes that must be served. A mean wait is one too, because under
 * exponential patience it is (1 − served)/μ for any policy. A ceiling is a floor with all signs turned.
 *
 * @param weights for each of the target's streams, what one match per unit time adds to the share
 * @param patience for a wait, its mean if no one is served
 */
record ShareRow(TypeTarget target, List<Double> weights, double floor, double patience) {

    static ShareRow of(TypeTarget target, Scenario scenario, double[] rates) {
        TargetSpec spec = target.spec();
        ToDoubleFunction<Integer> weight = stream -> spec.isOnWait()
                ? 1 / scenario.rates().offlineTypes().get(stream).departureRate()
                : 1;
        double whole = ArrayMath.sum(target.streams(), stream -> rates[stream] * weight.applyAsDouble(stream));
        double patience = whole / ArrayMath.sum(target.streams(), stream -> rates[stream]);
        int sign = spec.atLeast() != spec.isOnWait() ? 1 : -1;
        return new ShareRow(
                target,
                target.streams().stream()
                        .map(stream -> sign * weight.applyAsDouble(stream) / whole)
                        .toList(),
                sign * (spec.isOnWait() ? 1 - spec.limit() / patience : spec.limit()),
                patience);
    }

    /** Returns the row's value, given the rate at which each stream is served. */
    double valueAt(double[] servedRates) {
        return ArrayMath.sum(ArrayMath.tabulate(
                weights.size(),
                index -> weights.get(index) * servedRates[target.streams().get(index)]));
    }

    /** Adds what a multiplier of this row pays for each stream's matches. */
    void addPay(double multiplier, double[] payByStream) {
        for (int index = 0; index < weights.size(); index++) {
            payByStream[target.streams().get(index)] += multiplier * weights.get(index);
        }
    }

    /** Returns the target's figure, in its own unit, at a value of the row. */
    double figureAt(double value) {
        double share = Math.min(1, Math.max(0, weights.get(0) > 0 ? value : -value));
        return target.spec().isOnWait() ? (1 - share) * patience : share;
    }
}
