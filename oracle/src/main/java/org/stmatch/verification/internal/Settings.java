package org.stmatch.verification.internal;

import org.stmatch.internal.Require;

/** What all gates of one check share. The names are those of the plugin's parameters. */
public record Settings(double tolerance, double alpha, long seed, long maxArrivals, int threads, double maxRegression) {
    public static final double DEFAULT_TOLERANCE = 0.005;
    public static final double DEFAULT_ALPHA = 0.001;
    public static final long DEFAULT_SEED = 1;
    public static final long DEFAULT_MAX_ARRIVALS = 2_000_000_000L;
    public static final double DEFAULT_MAX_REGRESSION = 0.01;

    public Settings {
        Require.share("tolerance", tolerance);
        Require.properShare("alpha", alpha);
        Require.atLeast("maxArrivals", maxArrivals, 1);
        Require.atLeast("threads", threads, 1);
        Require.share("maxRegression", maxRegression);
    }

    public static Settings defaults() {
        return new Settings(
                DEFAULT_TOLERANCE,
                DEFAULT_ALPHA,
                DEFAULT_SEED,
                DEFAULT_MAX_ARRIVALS,
                Runtime.getRuntime().availableProcessors(),
                DEFAULT_MAX_REGRESSION);
    }

    /** Returns the settings for one of so many tests that share {@code alpha}. */
    public Settings sharedAmong(int tests) {
        return new Settings(tolerance, alpha / tests, seed, maxArrivals, threads, maxRegression);
    }
}
