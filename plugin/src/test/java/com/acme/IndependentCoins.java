package com.acme;

import java.util.stream.IntStream;
import org.stmatch.sampling.Coin;
import org.stmatch.sampling.CoinSampler;

/** Has the right marginals, but breaks the prefix law. */
public final class IndependentCoins implements CoinSampler {
    @Override
    public int[] choose(double[] probabilities, Coin coin) {
        return IntStream.range(0, probabilities.length)
                .filter(index -> coin.flip(probabilities[index]))
                .toArray();
    }
}
