package org.stmatch.verification.internal.samplers;

import java.util.Optional;

/** Looks for a fault again on another input, in the way that it was found. Throws {@link BadCall}. */
@FunctionalInterface
interface Retest {
    /** Takes the simplest violation so far, which tells how hard to look. */
    Optional<Violation> on(SamplerInput candidate, Violation best);
}
