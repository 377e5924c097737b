package org.stmatch.logs.internal;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.stmatch.Interval;

/** Garwood's exact 95% limits for the rate behind a count. Many types share a count, so each is worked out once. */
public final class PoissonLimits {
    private static final double TAIL = 0.025;

    private final Map<Integer, Interval> byCount = new HashMap<>();

    public Interval rate(int count, double time) {
        Interval mean = byCount.computeIfAbsent(
                count,
                unused -> new Interval(count, count == 0 ? 0 : quantile(count, TAIL), quantile(count + 1, 1 - TAIL)));
        return new Interval(mean.estimate() / time, mean.lower() / time, mean.upper() / time);
    }

    private static double quantile(int shape, double share) {
        return new GammaDistribution(null, shape, 1, 1e-12).inverseCumulativeProbability(share);
    }
}
