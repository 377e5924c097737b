package org.stmatch.verification;

/**
 * Recorded results that later versions of a policy are compared with, on the same sample paths. Made by the library,
 * and not for users to implement.
 *
 * @since 0.1.0
 */
public interface Baseline {
    /** Returns this baseline with the entries of a newer one added, replacing those for the same policy and fixture. */
    Baseline with(Baseline newer);
}
