package org.stmatch.lp;

/**
 * Projects onto one online type's rows: the projection of v is v − dw, for the steps d and the prices w that it writes.
 */
interface PriceFinder {
    void solve(int j, double[] points, double[] steps, double[] prices);
}
