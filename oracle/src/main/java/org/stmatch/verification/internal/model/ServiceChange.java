package org.stmatch.verification.internal.model;

import java.util.Optional;
import org.stmatch.Interval;

/**
 * How a type's service differs from that under a baseline or a rival, on the same sample paths.
 *
 * @param worseOff whether that gave a FAIL or a warning
 */
public record ServiceChange(
        Interval served, Optional<Interval> late, ServiceProfile before, ServiceProfile after, boolean worseOff) {}
