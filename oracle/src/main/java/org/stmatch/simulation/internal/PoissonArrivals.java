package org.stmatch.simulation.internal;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.stmatch.internal.RandomStream;
import org.stmatch.internal.StreamKey;

/**
 * One sample path, a block of arrivals at a time. Stored baselines replay these paths, so the order in which numbers
 * are drawn here is part of the baseline format.
 */
public final class PoissonArrivals implements ArrivalSource {
    private static final int SMALLEST_BLOCK = 512;
    private static final int LARGEST_BLOCK = 1 << 20;

    private final double[] times;
    private final int[] streams;
    private final double[] departures;

    private final ContinuousSampler exponential;
    private final DiscreteSampler streamSampler;
    private final double[] meanPatience;
    private final double meanGap;
    private final double duration;
    private double clock;

    public PoissonArrivals(ArrivalLaw law, long seed, long run, double duration) {
        UniformRandomProvider random = RandomStream.provider(seed, StreamKey.PATH, run);
        exponential = ZigguratSampler.Exponential.of(random);
        streamSampler = law.streams(random);
        meanPatience = law.meanPatience();
        meanGap = 1 / law.totalRate();
        this.duration = duration;
        int capacity = capacityFor(law, duration);
        times = new double[capacity];
        streams = new int[capacity];
        departures = new double[capacity];
    }

    /** Each block looks at every waiting node, so blocks grow with the queues to keep the cost per arrival flat. */
    static int capacityFor(ArrivalLaw law, double duration) {
        return capacityFor(law.meanPresent(duration));
    }

    static int capacityFor(double meanPresent) {
        return (int) Math.min(LARGEST_BLOCK, Math.max(SMALLEST_BLOCK, meanPresent / 2));
    }

    @Override
    public Block block() {
        return new Block(times, streams, departures);
    }

    @Override
    public int nextBlock() {
        double time = clock;
        int size = 0;
        do {
            time += exponential.sample() * meanGap;
            int stream = Math.max(0, streamSampler.sample() - 1);
            times[size] = time;
            streams[size] = stream;
            // A wasted draw for an online arrival costs less than a branch that cannot be predicted.
            departures[size] = time + exponential.sample() * meanPatience[stream];
            size++;
        } while (size < times.length && time < duration);
        clock = time;
        return size;
    }
}
