package org.stmatch.verification.internal.baseline;

import java.util.List;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.Require;

/**
 * Who a policy served in a round, and how long they waited.
 *
 * @param tick the period of its timer, or 0
 */
public record RoundService(double tick, List<GroupService> groups) {

    public RoundService {
        Require.nonNegative("tick", tick);
        groups = List.copyOf(groups);
    }

    public double[] lateAfter() {
        return ArrayMath.map(groups, GroupService::lateAfter);
    }
}
