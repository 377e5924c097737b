package org.stmatch.lp;

import java.util.Arrays;

/**
 * Projects a pool's {@link LpArrays#byEnds} onto the points at which both copies of each edge are equal and fit the
 * subset rows. Two copies pull like one at their weighted mean, whose step is the harmonic sum of theirs.
 */
@SuppressWarnings("ArrayRecordComponent")
record PairedProjection(LpArrays pool, OnlineProjection subsetRows, double[] points, double[] steps, double[] prices)
        implements PriceFinder {
    static PriceFinder[] forWorkers(LpArrays pool, int workers) {
        double[] points = new double[pool.edgeCount];
        double[] steps = new double[pool.edgeCount];
        double[] prices = new double[pool.edgeCount];
        return Arrays.stream(OnlineProjection.forWorkers(pool, workers))
                .map(rows -> new PairedProjection(pool, rows, points, steps, prices))
                .toArray(PriceFinder[]::new);
    }

    @Override
    public void solve(int j, double[] endPoints, double[] endSteps, double[] endPrices) {
        int from = pool.onlineStart[j];
        int to = pool.onlineStart[j + 1];
        for (int e = from; e < to; e++) {
            double share = endSteps[e + to] / (endSteps[e + from] + endSteps[e + to]);
            points[e] = share * endPoints[e + from] + (1 - share) * endPoints[e + to];
            steps[e] = share * endSteps[e + from];
        }
        subsetRows.solve(j, points, steps, prices);
        for (int e = from; e < to; e++) {
            double sum = endSteps[e + from] + endSteps[e + to];
            endPrices[e + from] = (endPoints[e + from] - endPoints[e + to] + endSteps[e + to] * prices[e]) / sum;
            endPrices[e + to] = prices[e] - endPrices[e + from];
        }
    }
}
