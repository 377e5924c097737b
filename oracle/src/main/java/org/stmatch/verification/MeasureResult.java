package org.stmatch.verification;

import java.util.Map;
import java.util.Optional;
import org.stmatch.Interval;

/**
 * The values that a policy recorded under one name. Made by the library, and not for users to implement.
 *
 * @since 0.3.0
 */
public interface MeasureResult {
    /** Returns the measure's name. */
    String name();

    /** Returns the mean of its values in the long run. */
    Interval mean();

    /**
     * Returns point estimates of the value that 0.5, 0.95 and 0.99 of the values do not pass. A {@link Target} on a
     * quantile gives its interval.
     */
    Map<Double, Double> quantiles();

    /**
     * Returns the change in the share of the values that are over 1.1 times the old 95th percentile: from the baseline,
     * or else from the policy compared with. A rise is a loss.
     */
    Optional<Interval> lateChange();
}
