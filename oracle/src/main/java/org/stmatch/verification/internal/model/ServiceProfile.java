package org.stmatch.verification.internal.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.stmatch.verification.internal.baseline.GroupService;

/**
 * How a type is served, as point estimates.
 *
 * @param waits the quantiles of its wait at {@link #LEVELS}; none if it does not wait, or they were not counted
 */
public record ServiceProfile(double served, List<Double> waits) {
    public static final List<Double> LEVELS = GroupService.LEVELS;

    /** Returns the few that reports give, by level, of quantiles at all the levels or at none. */
    static Map<Double, Double> reported(List<Double> quantiles) {
        Map<Double, Double> byLevel = new LinkedHashMap<>();
        if (!quantiles.isEmpty()) {
            List.of(0.5, 0.95, 0.99).forEach(level -> byLevel.put(level, quantiles.get(LEVELS.indexOf(level))));
        }
        return Collections.unmodifiableMap(byLevel);
    }

    /** Returns the wait at one of the levels. */
    public Optional<Double> waitAt(double level) {
        return waits.isEmpty() ? Optional.empty() : Optional.of(waits.get(LEVELS.indexOf(level)));
    }
}
