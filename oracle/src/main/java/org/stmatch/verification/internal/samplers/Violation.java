package org.stmatch.verification.internal.samplers;

import java.util.List;
import java.util.Optional;
import org.stmatch.verification.SamplerProperty;
import org.stmatch.verification.SamplerResult;

/** A broken law, with the vector and the evidence that show it. */
record Violation(
        SamplerProperty property,
        List<Double> probabilities,
        String evidence,
        String remedy,
        Optional<SamplerResult.Row> row) {

    static Violation ofForm(double[] vector, String evidence, String remedy) {
        return new Violation(
                SamplerProperty.WELL_FORMED, ProbabilityVectors.boxed(vector), evidence, remedy, Optional.empty());
    }

    double[] vector() {
        return probabilities.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
