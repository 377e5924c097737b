package org.stmatch.verification;

/**
 * The outcome of a check. Only {@link #PASS} lets a build through.
 *
 * @since 0.1.0
 */
public enum Verdict {
    /** The requirement is met. */
    PASS,
    /** The budget ran out before the evidence was enough. */
    INCONCLUSIVE,
    /** The requirement is broken. */
    FAIL,
    /** The check could not be made. */
    ERROR;

    /** Returns the graver of two verdicts: the later one in the order above. */
    public Verdict and(Verdict other) {
        return compareTo(other) >= 0 ? this : other;
    }
}
