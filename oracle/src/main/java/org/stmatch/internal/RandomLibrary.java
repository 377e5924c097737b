package org.stmatch.internal;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Checks that Commons RNG draws what it drew when baselines were recorded. Its authors promise the raw bits of each
 * generator, but not what its samplers make of them, and a library user's build may choose another version.
 */
final class RandomLibrary {
    /** Of version 1.7. */
    private static final long EXPECTED = 8563091853751332444L;

    /** Enough to reach the ziggurats' rare branches. */
    private static final int DRAWS = 4000;

    private static final boolean DRAWS_AS_EXPECTED = drawsAsExpected();

    private RandomLibrary() {}

    static void require() {
        if (!DRAWS_AS_EXPECTED) {
            throw new IllegalStateException(
                    "the version of Commons RNG on the class path does not draw the numbers that stmatch's"
                            + " figures and baselines rest on; use version 1.7 of commons-rng-client-api,"
                            + " commons-rng-core and commons-rng-sampling, or the Maven plugin, which brings its own");
        }
    }

    private static boolean drawsAsExpected() {
        try {
            return hashOfDraws() == EXPECTED;
        } catch (LinkageError tooOld) {
            return false;
        }
    }

    private static long hashOfDraws() {
        UniformRandomProvider source = new XoShiRo256PlusPlus(new SplitMix64(1L).nextLong(), 2, 3, 4);
        DiscreteSampler kinds = GuideTableDiscreteSampler.of(source, new double[] {0, 0.2, 1e-3, 0.5, 0.299}, 32);
        ContinuousSampler exponential = ZigguratSampler.Exponential.of(source);
        ContinuousSampler gaussian = ZigguratSampler.NormalizedGaussian.of(source);
        long hash = 0;
        for (int draw = 1; draw <= DRAWS; draw++) {
            double[] values = {
                kinds.sample(),
                exponential.sample(),
                gaussian.sample(),
                source.nextDouble(),
                source.nextDouble(-1, draw),
                source.nextInt(draw),
                source.nextInt(-1, draw),
                (double) source.nextLong(draw),
                (double) source.nextLong(-1, draw)
            };
            hash = 31 * hash + Arrays.hashCode(values);
        }
        return hash;
    }
}
