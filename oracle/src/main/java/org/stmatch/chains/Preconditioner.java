package org.stmatch.chains;

/** A cheap stand-in for the inverse of a {@link Generator}'s σ - G. */
interface Preconditioner {
    /** Takes in the generator's current rates. */
    void factorise();

    /** Writes a rough solution of (σ - G) x = source. */
    void solve(double[] source, double[] result);
}
