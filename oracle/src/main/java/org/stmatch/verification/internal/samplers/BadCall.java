package org.stmatch.verification.internal.samplers;

/** A call of the sampler that gave no usable result. */
final class BadCall extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Violation violation;
    private final boolean maybeJustSlow;

    BadCall(SamplerInput input, String evidence, String remedy) {
        this(Violation.ofForm(input, evidence, remedy), false);
    }

    BadCall(Violation violation, boolean maybeJustSlow) {
        super(violation.evidence(), null, false, false);
        this.violation = violation;
        this.maybeJustSlow = maybeJustSlow;
    }

    /** Returns whether the call was stopped on a vector where a sound rejection loop might take as long. */
    boolean maybeJustSlow() {
        return maybeJustSlow;
    }

    Violation violation() {
        return violation;
    }
}
