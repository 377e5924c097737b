package org.stmatch.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;

/**
 * A test of how often something goes wrong over seeds. If the true rate is {@code alpha}, it raises a false alarm with
 * a chance under 1e-4. If the true rate is a half, it notices with a chance of at least 0.99; too few seeds for that
 * are refused.
 */
public record MissCount(int seeds, double alpha) {
    /** Allows 7 misses in 28 seeds. */
    public static final MissCount USUAL = new MissCount(28, 0.05);

    public MissCount {
        assertThat(new BinomialDistribution(null, seeds, 0.5).cumulativeProbability(allowed(seeds, alpha)))
                .as("the chance to overlook what is wrong half the time")
                .isLessThan(0.01);
    }

    /** Returns the count, for a test that holds it to a stricter limit. */
    public long assertRare(String what, IntPredicate missesOnSeed) {
        long misses = count(what, missesOnSeed);
        assertThat(misses).as(what).isLessThanOrEqualTo(allowed(seeds, alpha));
        return misses;
    }

    /** For a broken implementation, to show that {@link #assertRare} can fail. */
    public void assertNoticed(String what, IntPredicate missesOnSeed) {
        assertThat(count(what, missesOnSeed)).as(what).isGreaterThan(allowed(seeds, alpha));
    }

    private long count(String what, IntPredicate missesOnSeed) {
        long misses = IntStream.range(0, seeds).filter(missesOnSeed).count();
        System.out.println(what + ": " + misses + " of " + seeds + " at alpha " + alpha);
        return misses;
    }

    private static int allowed(int seeds, double alpha) {
        return new BinomialDistribution(null, seeds, alpha).inverseCumulativeProbability(1 - 1e-4);
    }
}
