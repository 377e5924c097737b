package org.stmatch.internal;

import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * A seeded generator whose output is the same on every JDK. The JDK may change how {@link RandomGenerator}'s default
 * methods turn bits into values, so they are taken from Commons RNG.
 */
public final class RandomStream implements RandomGenerator {
    /** SplitMix64's step and mixing constants (Steele, Lea and Flood, 2014). Its state is cheap to set. */
    public static final long STEP = 0x9e3779b97f4a7c15L;

    private static final long FIRST_FACTOR = 0xbf58476d1ce4e5b9L;
    private static final long SECOND_FACTOR = 0x94d049bb133111ebL;

    private final UniformRandomProvider source;

    private RandomStream(UniformRandomProvider source) {
        this.source = source;
    }

    /** Returns the stream that a seed and a list of keys name. Different keys give independent streams. */
    public static RandomStream of(long seed, long... keys) {
        return new RandomStream(provider(seed, keys));
    }

    /** Returns a stream that takes its bits from a given source. */
    public static RandomStream from(UniformRandomProvider source) {
        return new RandomStream(source);
    }

    /** Returns the same stream as {@link #of}, for Commons RNG's samplers. */
    public static UniformRandomProvider provider(long seed, long... keys) {
        RandomLibrary.require();
        long state = new SplitMix64(seed).nextLong();
        for (long key : keys) {
            state = new SplitMix64(state ^ key).nextLong();
        }
        SplitMix64 words = new SplitMix64(state);
        return new XoShiRo256PlusPlus(words.nextLong(), words.nextLong(), words.nextLong(), words.nextLong());
    }

    /** Returns SplitMix64's output for a state, without making a generator. */
    public static long mix(long state) {
        long bits = (state ^ (state >>> 30)) * FIRST_FACTOR;
        bits = (bits ^ (bits >>> 27)) * SECOND_FACTOR;
        return bits ^ (bits >>> 31);
    }

    @Override
    public long nextLong() {
        return source.nextLong();
    }

    @Override
    public long nextLong(long bound) {
        return source.nextLong(bound);
    }

    @Override
    public long nextLong(long origin, long bound) {
        return source.nextLong(origin, bound);
    }

    @Override
    public int nextInt(int bound) {
        return source.nextInt(bound);
    }

    @Override
    public int nextInt(int origin, int bound) {
        return source.nextInt(origin, bound);
    }

    @Override
    public double nextDouble() {
        return source.nextDouble();
    }

    @Override
    public double nextDouble(double origin, double bound) {
        return source.nextDouble(origin, bound);
    }

    @Override
    public double nextGaussian() {
        return ZigguratSampler.NormalizedGaussian.of(source).sample();
    }

    @Override
    public double nextGaussian(double mean, double deviation) {
        return mean + Require.nonNegative("the standard deviation", deviation) * nextGaussian();
    }

    @Override
    public double nextExponential() {
        return ZigguratSampler.Exponential.of(source).sample();
    }
}
