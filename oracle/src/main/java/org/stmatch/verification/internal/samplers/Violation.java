package org.stmatch.verification.internal.samplers;

import java.util.Comparator;
import java.util.Optional;
import org.stmatch.verification.SamplerProperty;
import org.stmatch.verification.SamplerResult;

/**
 * A broken law, with the input and the evidence that show it.
 *
 * @param thrown the class and place of what the sampler threw, or empty; it tells one fault from another
 */
record Violation(
        SamplerProperty property,
        SamplerInput input,
        String evidence,
        String remedy,
        Optional<SamplerResult.Row> row,
        Subtlety subtlety,
        String thrown) {
    static Violation ofForm(SamplerInput input, String evidence, String remedy) {
        return new Violation(
                SamplerProperty.WELL_FORMED, input, evidence, remedy, Optional.empty(), Subtlety.PLAIN, "");
    }

    /** Orders faults on ordinary inputs before those that need a long vector or an unusual scale. */
    static Comparator<Violation> plainestFirst(SamplerSettings settings) {
        return Comparator.<Violation, Boolean>comparing(violation -> violation.input.hasManyEntries()
                        || settings.subject()
                                .remedyForScale(violation.input, settings)
                                .isPresent())
                .thenComparing(Violation::subtlety);
    }

    double[] vector() {
        return input.vector();
    }
}
