package org.stmatch.verification;

import java.util.Optional;
import java.util.OptionalDouble;
import org.stmatch.Interval;

/**
 * What a check found for one {@link Target} on one type. Made by the library, and not for users to implement.
 *
 * @since 0.3.0
 */
public interface TargetResult {

    /** Returns the type's name; empty for all nodes together. */
    Optional<String> type();

    /** Returns offline, online, left or right; empty in a market without sides, or for both sides together. */
    Optional<String> side();

    /** Returns {@code served}, {@code wait} or a measure's name. */
    String figure();

    /** Returns which quantile of the wait or the measure is judged, if any. */
    OptionalDouble quantile();

    /** Returns the verdict on this target alone. */
    Verdict verdict();

    /** Returns the figure in its own unit: a share of the arrivals, a time, or the measure's. */
    Interval value();
}
