package org.stmatch.verification.internal.samplers;

import java.util.Optional;
import org.stmatch.verification.SamplerProperty;

/** A call of the sampler that gave no usable subset. */
final class BadCall extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String evidence;
    private final String remedy;
    private final boolean maybeJustSlow;

    BadCall(String evidence, String remedy) {
        this(evidence, remedy, false);
    }

    BadCall(String evidence, String remedy, boolean maybeJustSlow) {
        super(evidence, null, false, false);
        this.evidence = evidence;
        this.remedy = remedy;
        this.maybeJustSlow = maybeJustSlow;
    }

    /** Returns whether the call was stopped on a vector where a sound rejection loop might take as long. */
    boolean maybeJustSlow() {
        return maybeJustSlow;
    }

    Violation on(double[] vector) {
        return new Violation(SamplerProperty.WELL_FORMED, Vectors.boxed(vector), evidence, remedy, Optional.empty());
    }
}
