package org.stmatch.lp;

/** Projects v onto one online type's rows. The result is v − dw, for the steps d and the prices w that it writes. */
interface PriceFinder {
    void solve(int j, double[] points, double[] steps, double[] prices);
}
