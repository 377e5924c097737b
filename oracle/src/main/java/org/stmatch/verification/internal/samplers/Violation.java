package org.stmatch.verification.internal.samplers;

import java.util.Optional;
import org.stmatch.verification.SamplerProperty;
import org.stmatch.verification.SamplerResult;

/** A broken law, with the input and the evidence that show it. */
record Violation(
        SamplerProperty property, SamplerInput input, String evidence, String remedy, Optional<SamplerResult.Row> row) {
    static Violation ofForm(SamplerInput input, String evidence, String remedy) {
        return new Violation(SamplerProperty.WELL_FORMED, input, evidence, remedy, Optional.empty());
    }

    double[] vector() {
        return input.vector();
    }
}
