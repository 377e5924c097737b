package org.stmatch.verification.internal.baseline;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stmatch.internal.Require;

/**
 * Who a policy served in a round, how long they waited, and what it measured.
 *
 * @param tick the period of its timer, or 0
 */
public record RoundService(double tick, List<GroupService> groups, List<GroupService> measures) {

    public RoundService {
        Require.nonNegative("tick", tick);
        groups = List.copyOf(groups);
        measures = List.copyOf(measures);
    }

    public LateLimits lateLimits() {
        return new LateLimits(
                groups.stream().map(GroupService::lateAfter).toList(),
                measures.stream().collect(Collectors.toMap(GroupService::name, GroupService::lateAfter)));
    }

    public Optional<GroupService> measure(String name) {
        return measures.stream().filter(measure -> measure.name().equals(name)).findFirst();
    }

    /** Returns the groups, and then the measures. */
    public Stream<GroupService> all() {
        return Stream.concat(groups.stream(), measures.stream());
    }
}
