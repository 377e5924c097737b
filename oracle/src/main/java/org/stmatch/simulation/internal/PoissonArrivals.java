package org.stmatch.simulation.internal;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.stmatch.internal.RandomStream;

/**
 * One sample path, a block of arrivals at a time. Stored baselines replay these paths, so the order in which numbers
 * are drawn here is part of the baseline format.
 */
public final class PoissonArrivals implements ArrivalSource {
    private static final long PATH_KEY = 0;
    private static final int SMALLEST_BLOCK = 512;
    private static final int LARGEST_BLOCK = 1 << 20;

    private final double[] times;
    private final int[] kinds;
    private final double[] departures;

    private final ContinuousSampler exponential;
    private final DiscreteSampler kindSampler;
    private final double[] meanPatience;
    private final double meanGap;
    private final double duration;
    private double clock;

    public PoissonArrivals(ArrivalLaw law, long seed, long run, double duration) {
        UniformRandomProvider random = RandomStream.provider(seed, PATH_KEY, run);
        exponential = ZigguratSampler.Exponential.of(random);
        kindSampler = law.kinds(random);
        meanPatience = law.meanPatience();
        meanGap = 1 / law.totalRate();
        this.duration = duration;
        int capacity = capacityFor(law, duration);
        times = new double[capacity];
        kinds = new int[capacity];
        departures = new double[capacity];
    }

    /**
     * Every block looks once at each waiting node, so blocks grow with the queues to keep that cost per arrival flat.
     */
    static int capacityFor(ArrivalLaw law, double duration) {
        return capacityFor(law.meanPresent(duration));
    }

    static int capacityFor(double meanPresent) {
        return (int) Math.min(LARGEST_BLOCK, Math.max(SMALLEST_BLOCK, meanPresent / 2));
    }

    @Override
    public Block block() {
        return new Block(times, kinds, departures);
    }

    @Override
    public int nextBlock() {
        double time = clock;
        int size = 0;
        do {
            time += exponential.sample() * meanGap;
            int kind = Math.max(0, kindSampler.sample() - 1);
            times[size] = time;
            kinds[size] = kind;
            // A wasted draw for an online arrival costs less than a branch that cannot be predicted.
            departures[size] = time + exponential.sample() * meanPatience[kind];
            size++;
        } while (size < times.length && time < duration);
        clock = time;
        return size;
    }
}
