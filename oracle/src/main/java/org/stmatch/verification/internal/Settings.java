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

    public Settings withTolerance(double value) {
        return new Settings(value, alpha, seed, maxArrivals, threads, maxRegression);
    }

    public Settings withAlpha(double value) {
        return new Settings(tolerance, value, seed, maxArrivals, threads, maxRegression);
    }

    public Settings withSeed(long value) {
        return new Settings(tolerance, alpha, value, maxArrivals, threads, maxRegression);
    }

    public Settings withMaxArrivals(long value) {
        return new Settings(tolerance, alpha, seed, value, threads, maxRegression);
    }

    public Settings withThreads(int value) {
        return new Settings(tolerance, alpha, seed, maxArrivals, value, maxRegression);
    }

    public Settings withMaxRegression(double value) {
        return new Settings(tolerance, alpha, seed, maxArrivals, threads, value);
    }

    /** Returns the settings for one of so many tests that share {@code alpha}. */
    public Settings sharedAmong(int tests) {
        return withAlpha(alpha / tests);
    }
}
