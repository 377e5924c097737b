package org.stmatch.verification.internal.targets;

import java.util.List;
import java.util.Optional;
import org.stmatch.simulation.internal.scenario.StreamName;

/**
 * A target on one type of a fixture, or on several together.
 *
 * @param name empty if it is on all nodes together, or on all of one side
 * @param streams those whose nodes it counts
 */
public record TypeTarget(TargetSpec spec, Optional<StreamName> name, List<Integer> streams) {

    /** Returns whom or what it concerns, for a message. */
    public String label() {
        return spec.isOnMeasure()
                ? spec.figure()
                : name.map(StreamName::label)
                        .orElse(spec.side()
                                .map(side -> "all " + side + " types")
                                .orElse("all types"));
    }
}
