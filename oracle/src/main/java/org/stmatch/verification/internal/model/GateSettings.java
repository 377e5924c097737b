package org.stmatch.verification.internal.model;

import java.io.Serializable;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stmatch.internal.Caller;
import org.stmatch.internal.Require;

/** What all gates of one check share, under the names of the plugin's parameters. Immutable. */
public final class GateSettings implements Cloneable, Serializable {
    public static final double DEFAULT_TOLERANCE = 0.005;
    public static final double DEFAULT_ALPHA = 0.001;
    public static final long DEFAULT_SEED = 1;
    public static final long DEFAULT_MAX_ARRIVALS = 2_000_000_000L;
    public static final double DEFAULT_MAX_REGRESSION = 0.01;

    public static final double DEFAULT_PRECISION = 0.01;
    public static final int DEFAULT_TIMEOUT_SECONDS = 300;

    private static final long serialVersionUID = 1;

    private double tolerance = DEFAULT_TOLERANCE;
    private double alpha = DEFAULT_ALPHA;
    private long seed = DEFAULT_SEED;
    private long maxArrivals = DEFAULT_MAX_ARRIVALS;
    private int threads = Runtime.getRuntime().availableProcessors();
    private double maxRegression = DEFAULT_MAX_REGRESSION;
    private @Nullable Double maxServiceLoss;
    private @Nullable Double precision;
    private double horizon;
    private Caller caller = Caller.LIBRARY;
    private @Nullable Long baselineArrivals;
    private @Nullable Duration timeout;
    private @Nullable Long stopAfterSteps;

    private GateSettings() {}

    public static GateSettings defaults() {
        return new GateSettings();
    }

    /** Returns the settings that reports show. The thread count is left out, so that it cannot make two differ. */
    public Map<String, Number> reported() {
        Map<String, Number> byName = new LinkedHashMap<>();
        byName.put("tolerance", tolerance);
        byName.put("alpha", alpha);
        byName.put("seed", seed);
        byName.put("maxArrivals", maxArrivals);
        byName.put("maxRegression", maxRegression);
        maxServiceLoss().ifPresent(value -> byName.put("maxServiceLoss", value));
        precision().ifPresent(value -> byName.put("precision", value));
        if (horizon > 0) {
            byName.put("horizon", horizon);
        }
        return byName;
    }

    public double tolerance() {
        return tolerance;
    }

    public GateSettings withTolerance(double value) {
        return with(copy -> copy.tolerance = Require.share("tolerance", value));
    }

    public double alpha() {
        return alpha;
    }

    public GateSettings withAlpha(double value) {
        return with(copy -> copy.alpha = Require.properShare("alpha", value));
    }

    public long seed() {
        return seed;
    }

    public GateSettings withSeed(long value) {
        return with(copy -> copy.seed = value);
    }

    public long maxArrivals() {
        return maxArrivals;
    }

    public GateSettings withMaxArrivals(long value) {
        return with(copy -> copy.maxArrivals = Require.atLeast("maxArrivals", value, 1));
    }

    public int threads() {
        return threads;
    }

    public GateSettings withThreads(int value) {
        return with(copy -> copy.threads = (int) Require.atLeast("threads", value, 1));
    }

    public double maxRegression() {
        return maxRegression;
    }

    public GateSettings withMaxRegression(double value) {
        return with(copy -> copy.maxRegression = Require.share("maxRegression", value));
    }

    /** Returns the share of a type's arrivals that a change may leave worse off, if that is a gate. */
    public Optional<Double> maxServiceLoss() {
        return Optional.ofNullable(maxServiceLoss);
    }

    public GateSettings withMaxServiceLoss(double value) {
        return with(copy -> copy.maxServiceLoss = Require.share("maxServiceLoss", value));
    }

    /** Returns the precision that the user asked for, if any. */
    public Optional<Double> precision() {
        return Optional.ofNullable(precision);
    }

    public GateSettings withPrecision(double value) {
        Require.share("precision", Require.positive("precision", value));
        return with(copy -> copy.precision = value);
    }

    /** Returns the time that the policy's own schedule or learning needs, or 0. */
    public double horizon() {
        return horizon;
    }

    public GateSettings withHorizon(double value) {
        return with(copy -> copy.horizon = Require.positive("horizon", value));
    }

    /** Returns the size that the user asked a baseline to have, if any. */
    public Optional<Long> baselineArrivals() {
        return Optional.ofNullable(baselineArrivals);
    }

    public GateSettings withBaselineArrivals(long value) {
        return with(copy -> copy.baselineArrivals = Require.atLeast("baselineArrivals", value, 1));
    }

    public Optional<Duration> timeout() {
        return Optional.ofNullable(timeout);
    }

    public GateSettings withTimeout(Duration value) {
        Require.atLeast("the timeout in milliseconds", value.toMillis(), 1);
        return with(copy -> copy.timeout = value);
    }

    /** Returns the step after which the clock ended an earlier check, if this one is to repeat it. */
    public Optional<Long> stopAfterSteps() {
        return Optional.ofNullable(stopAfterSteps);
    }

    public GateSettings withStopAfterSteps(long value) {
        return with(copy -> copy.stopAfterSteps = Require.atLeast("stopAfterSteps", value, 0));
    }

    public Caller caller() {
        return caller;
    }

    public GateSettings withCaller(Caller value) {
        return with(copy -> copy.caller = value);
    }

    private GateSettings with(Consumer<GateSettings> change) {
        try {
            GateSettings copy = (GateSettings) clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new IllegalStateException("this class is Cloneable", e);
        }
    }
}
