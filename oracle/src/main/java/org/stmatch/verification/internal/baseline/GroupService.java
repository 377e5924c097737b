package org.stmatch.verification.internal.baseline;

import java.util.List;

/**
 * How one of the {@link ServiceGroup}s was served in a round. The counts are those of the long run's segments, and then
 * those of the blocks of short runs. Arrivals are the same under any policy, so they are not kept.
 *
 * <p>A measure is kept in the same form. Its values stand for the waits, and their number for the nodes served.
 *
 * @param lateAfter the wait past which a node is late; infinity if the group does not wait, or none of it had been seen
 * @param late none if lateAfter is infinite
 * @param waits the quantiles at {@link #LEVELS}, or none
 */
public record GroupService(String name, List<Long> served, double lateAfter, List<Long> late, List<Double> waits) {
    public static final List<Double> LEVELS = List.of(0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99);

    public GroupService {
        if (!(lateAfter > Double.NEGATIVE_INFINITY)
                || late.size() != (Double.isFinite(lateAfter) ? served.size() : 0)) {
            throw new IllegalArgumentException(
                    "the service of \"" + name + "\" needs a lateAfter and a late for each served, or neither");
        }
        if (!waits.isEmpty() && waits.size() != LEVELS.size()) {
            throw new IllegalArgumentException(
                    "the number of waits is " + waits.size() + ", and must be " + LEVELS.size());
        }
        served = List.copyOf(served);
        late = List.copyOf(late);
        waits = List.copyOf(waits);
    }
}
