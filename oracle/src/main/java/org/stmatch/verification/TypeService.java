package org.stmatch.verification;

import java.util.Map;
import java.util.Optional;
import org.stmatch.Interval;

/**
 * How a policy serves one type. Made by the library, and not for users to implement.
 *
 * @since 0.3.0
 */
public interface TypeService {

    /** Returns the type's name. */
    String type();

    /** Returns offline, online, left or right; empty in a market without sides. */
    Optional<String> side();

    /** Returns the share of its arrivals that are matched. */
    Interval served();

    /** Returns the mean time until a node is matched or gives up; empty for a type that does not wait. */
    Optional<Interval> meanWait();

    /**
     * Returns point estimates of the wait that 0.5, 0.95 and 0.99 of the nodes do not pass. Only the 200 busiest types
     * that wait have them. A {@link Target} on a quantile gives its interval.
     */
    Map<Double, Double> waitQuantiles();

    /** Returns the change in the share served: from the baseline, or else from the policy compared with. */
    Optional<Interval> servedChange();

    /** Returns the change in the share of nodes that wait over 1.1 times the old 95th percentile. A rise is a loss. */
    Optional<Interval> lateChange();
}
