package org.stmatch.verification.internal.gate;

import java.util.List;
import java.util.Optional;
import org.stmatch.internal.ArrayMath;
import org.stmatch.market.OfflineType;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.scenario.Scenario;

/**
 * How long the nodes of some types can wait under any policy.
 *
 * @param patience the mean over their arrivals
 * @param longestPatience the mean of the most patient type
 * @param span of the log, if they come from one. Patience then need not follow the market's rates
 */
record WaitRange(double patience, double longestPatience, Optional<Double> span) {

    static WaitRange of(Scenario scenario, List<Integer> types) {
        List<OfflineType> waiting =
                types.stream().map(scenario.rates().offlineTypes()::get).toList();
        double longest = ArrayMath.max(ArrayMath.map(waiting, type -> 1 / type.departureRate()));
        double arrivals = ArrayMath.sum(waiting, OfflineType::arrivalRate);
        return new WaitRange(
                arrivals > 0
                        ? ArrayMath.sum(waiting, type -> type.arrivalRate() / arrivals / type.departureRate())
                        : longest,
                longest,
                scenario.arrivals().fixedLength());
    }

    double largestMean() {
        return span.orElse(patience);
    }

    double largestQuantile(double share) {
        return span.orElse(-StrictMath.log1p(-share) * longestPatience);
    }

    /**
     * Returns about the mean wait of a run in which the policy does nothing. On a log, the mean that was seen can show
     * that patience is longer than the rates say.
     */
    double mostFor(double meanSeen, RunLengths lengths) {
        return Math.max(Math.min(patience, lengths.duration()), Math.min(2 * meanSeen, largestMean()));
    }
}
