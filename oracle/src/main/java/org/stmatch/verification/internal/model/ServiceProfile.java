package org.stmatch.verification.internal.model;

import java.util.List;
import java.util.Optional;
import org.stmatch.verification.internal.baseline.GroupService;

/**
 * How a type is served, as point estimates.
 *
 * @param waits the quantiles of its wait at {@link #LEVELS}; none if it does not wait, or they were not counted
 */
public record ServiceProfile(double served, List<Double> waits) {
    public static final List<Double> LEVELS = GroupService.LEVELS;

    /** Returns the wait at one of the levels. */
    public Optional<Double> waitAt(double level) {
        return waits.isEmpty() ? Optional.empty() : Optional.of(waits.get(LEVELS.indexOf(level)));
    }
}
