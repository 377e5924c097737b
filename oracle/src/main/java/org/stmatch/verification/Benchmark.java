package org.stmatch.verification;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** What a policy's gain is measured against. Each is a proved upper bound on every online policy's gain. */
public enum Benchmark {
    /** The LP that bounds online policies, TLP_on. */
    ONLINE_LP,
    /** The LP that bounds even a planner who knows the future, TLP_off. */
    OFFLINE_LP,
    /** The best online policy's gain where the market is small enough to compute it, and the online LP elsewhere. */
    ONLINE_OPTIMUM,
    /** The bound from one queue at a time: between the online optimum and the online LP, at any size. */
    QUEUE_BOUND;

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

    /** Returns the share that Correlated Proposals is proved to reach: 1 − 1/√e of the offline LP, else 1 − 1/e. */
    public double defaultMinRatio() {
        return -StrictMath.expm1(this == OFFLINE_LP ? -0.5 : -1);
    }
}
