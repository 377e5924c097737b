package org.stmatch.lp;

import java.time.Duration;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.stmatch.Bracket;
import org.stmatch.internal.Require;

/**
 * How to solve a {@link Relaxation}. Immutable.
 *
 * <pre>{@code
 * Relaxation.ONLINE.solve(market, LpOptions.defaults().withGap(1e-9));
 * }</pre>
 *
 * @since 0.1.0
 */
public final class LpOptions {
    /** Which solver runs. The same certificate judges all of them. */
    public enum Method {
        /**
         * Cutting planes on up to 64 edges with at most 6 for each online type, and splitting otherwise. On up to 600
         * edges the other solver takes over if the first falls short, unless the pass limit was lowered.
         */
        AUTOMATIC,
        /** Cutting planes on ojAlgo's simplex, which gives a vertex but is slow, and refuses over 2,000 edges. */
        CUTTING_PLANES,
        /** Douglas-Rachford splitting with exact projections, whose cost for each pass is linear in the edges. */
        SPLITTING
    }

    private static final long DEFAULT_PASS_LIMIT = 200_000;
    private static final LpOptions DEFAULTS = new LpOptions(
            OptionalDouble.empty(),
            Method.AUTOMATIC,
            DEFAULT_PASS_LIMIT,
            Long.MAX_VALUE,
            Integer.MAX_VALUE,
            bracket -> {});

    private final OptionalDouble gap;
    private final Method method;
    private final long passLimit;
    private final long nanosLimit;
    private final int threads;
    private final Consumer<Bracket> progress;

    private LpOptions(
            OptionalDouble gap,
            Method method,
            long passLimit,
            long nanosLimit,
            int threads,
            Consumer<Bracket> progress) {
        this.gap = gap;
        this.method = method;
        this.passLimit = passLimit;
        this.nanosLimit = nanosLimit;
        this.threads = threads;
        this.progress = progress;
    }

    /** Returns the options that {@link Relaxation#solve(org.stmatch.market.Market)} uses. */
    public static LpOptions defaults() {
        return DEFAULTS;
    }

    /** Sets the relative width of the bracket to reach. The default is 1e-7 on up to 2,000 edges, and 1e-6 on more. */
    public LpOptions withGap(double relativeGap) {
        OptionalDouble checked = OptionalDouble.of(Require.properShare("the gap", relativeGap));
        return new LpOptions(checked, method, passLimit, nanosLimit, threads, progress);
    }

    /** Sets the solver. The default is {@link Method#AUTOMATIC}. */
    public LpOptions withMethod(Method solver) {
        return new LpOptions(gap, Objects.requireNonNull(solver, "method"), passLimit, nanosLimit, threads, progress);
    }

    /** Limits the splitting solver's passes over the edges. The default is 200,000. */
    public LpOptions withPassLimit(long passes) {
        return new LpOptions(gap, method, Require.atLeast("the pass limit", passes, 1), nanosLimit, threads, progress);
    }

    /**
     * Limits the time. There is no limit by default, since a result that is cut short by the clock cannot be repeated.
     */
    public LpOptions withTimeLimit(Duration limit) {
        double seconds = limit.getSeconds() + 1e-9 * limit.getNano();
        long nanos = (long) (1e9 * Require.nonNegative("the time limit in seconds", seconds));
        return new LpOptions(gap, method, passLimit, nanos, threads, progress);
    }

    /**
     * Limits the threads that work on a large market. The default is one for each core, from the common fork-join pool,
     * and at most one for each 4,000 edges. Results do not change.
     */
    public LpOptions withThreads(int most) {
        Require.atLeast("the number of threads", most, 1);
        return new LpOptions(gap, method, passLimit, nanosLimit, most, progress);
    }

    /** Sets a listener that is told the proved bracket from time to time, on the calling thread. */
    public LpOptions withProgress(Consumer<Bracket> listener) {
        return new LpOptions(gap, method, passLimit, nanosLimit, threads, Objects.requireNonNull(listener, "progress"));
    }

    OptionalDouble gap() {
        return gap;
    }

    Method method() {
        return method;
    }

    long passLimit() {
        return passLimit;
    }

    boolean limitsPasses() {
        return passLimit < DEFAULT_PASS_LIMIT;
    }

    long nanosLimit() {
        return nanosLimit;
    }

    int threads() {
        return Math.min(threads, Runtime.getRuntime().availableProcessors());
    }

    Consumer<Bracket> progress() {
        return progress;
    }
}
