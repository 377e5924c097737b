package org.stmatch.simulation.internal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.SharedStateDiscreteSampler;
import org.stmatch.internal.RandomStream;
import org.stmatch.market.Market;
import org.stmatch.simulation.internal.scenario.Scenario;

/** A scenario's streams merged into one Poisson process. Edges and rewards play no part. */
public final class ArrivalLaw {
    /** With a fine guide table, inversion seldom has to search, and beats the alias method's even-odds branch. */
    private static final int CELLS_PER_STREAM = 32;

    private static final int MOST_CELLS = 1 << 14;

    private final double totalRate;
    private final double[] meanPatience;
    private final double meanPresent;
    private final SharedStateDiscreteSampler streams;

    public ArrivalLaw(Scenario scenario) {
        Market market = scenario.rates();
        // The sampler must not be able to land on a pool's online streams, even through round-off.
        double[] rates =
                Arrays.copyOf(scenario.streamRates(), scenario.matching().arrivingStreams(market));
        totalRate = scenario.totalRate();
        meanPatience = new double[rates.length];
        double present = 0;
        for (int type = 0; type < market.offlineTypes().size(); type++) {
            meanPatience[type] = 1 / market.offlineTypes().get(type).departureRate();
            present += rates[type] * meanPatience[type];
        }
        meanPresent = present;
        // A leading entry of weight 0 keeps the sampler's search off index 0, where it has an unpredictable branch.
        double[] shares = DoubleStream.concat(
                        DoubleStream.of(0), Arrays.stream(rates).map(rate -> rate / totalRate))
                .toArray();
        int cells = Math.max(2 * shares.length, Math.min(MOST_CELLS, CELLS_PER_STREAM * shares.length));
        streams = GuideTableDiscreteSampler.of(RandomStream.provider(0), shares, (double) cells / shares.length);
    }

    public double totalRate() {
        return totalRate;
    }

    /** Returns the mean patience of each stream; 0 for online streams. */
    double[] meanPatience() {
        return meanPatience;
    }

    /** Returns the most nodes that can be expected to wait at once in a run of the given length. */
    double meanPresent(double duration) {
        return meanPresent < totalRate * duration ? meanPresent : totalRate * duration;
    }

    /** Returns a sampler of the stream plus one. */
    SharedStateDiscreteSampler streams(UniformRandomProvider random) {
        return streams.withUniformRandomProvider(random);
    }
}
