package org.stmatch.verification.internal.baseline;

import java.util.List;
import java.util.Map;

/**
 * What a wait or a value must pass to count as late in a round. They come from the old policy.
 *
 * @param waits one for each {@link ServiceGroup}
 * @param measures by name; a measure that the old policy had not recorded by then has none
 */
public record LateLimits(List<Double> waits, Map<String, Double> measures) {
    public double of(String measure) {
        return measures.getOrDefault(measure, Double.POSITIVE_INFINITY);
    }
}
