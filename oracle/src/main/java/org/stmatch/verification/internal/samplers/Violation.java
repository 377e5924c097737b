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

    double[] vector() {
        return probabilities.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
