package org.stmatch.verification;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * The kind of bound that a policy's gain is measured against. Each is a gain that no policy can beat. Two of them are
 * estimated by simulation, and the others are proved.
 *
 * @since 0.1.0
 */
public enum Benchmark {
    /** The LP that bounds online policies, TLP_on. */
    ONLINE_LP,
    /** The LP that bounds even a planner who knows the future, TLP_off. */
    OFFLINE_LP,
    /** The best online policy's gain where the market is small enough to compute it, and the online LP elsewhere. */
    ONLINE_OPTIMUM,
    /** The bound from one queue at a time: between the online optimum and the online LP, at any size. */
    QUEUE_BOUND,
    /**
     * What a planner who knows the future earns. It is simulated, so the bound is the upper end of a confidence
     * interval. A market that replays a log is always judged by this.
     *
     * @since 0.2.0
     */
    HINDSIGHT,

    /**
     * What that planner earns under penalties that take its advantage away. It is close to the online optimum at any
     * size, and the upper end of a confidence interval.
     *
     * @since 0.2.0
     */
    PENALISED_HINDSIGHT,

    /**
     * The online optimum where it is within reach, and elsewhere the least other bound. Results name the one used.
     *
     * @since 0.2.0
     */
    TIGHTEST;

    /** Returns the benchmark with a name such as {@code online-lp}, or throws with the names that exist. */
    public static Benchmark named(String id) {
        for (Benchmark benchmark : values()) {
            if (benchmark.id().equalsIgnoreCase(id.strip())) {
                return benchmark;
            }
        }
        throw new IllegalArgumentException("there is no benchmark \"" + id + "\"; use one of "
                + Arrays.stream(values()).map(Benchmark::id).collect(Collectors.joining(", ")));
    }

    /** Returns the name that parameters and reports use, such as {@code online-lp}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /**
     * Returns the share that some policy is proved to reach on every market with Poisson arrivals: 1/2 of hindsight, 1
     * − 1/√e of the offline LP, and else 1 − 1/e.
     */
    public double defaultMinRatio() {
        return this == HINDSIGHT ? 0.5 : -StrictMath.expm1(this == OFFLINE_LP ? -0.5 : -1);
    }
}
