package org.stmatch.chains.internal.exact;

/** A cheap stand-in for the inverse of σ - G, where G is a {@link RateMatrix} and σ its slowest queue's rate. */
interface Preconditioner {
    /** Takes in the matrix's current rates. */
    void factorise();

    /** Writes a rough solution of (σ - G) x = source. */
    void solve(double[] source, double[] result);
}
