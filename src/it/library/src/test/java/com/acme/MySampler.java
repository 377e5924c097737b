package com.acme;

import java.util.stream.IntStream;
import org.stmatch.sampling.Coin;
import org.stmatch.sampling.CoinSampler;

final class MySampler implements CoinSampler {
    @Override
    public int[] choose(double[] p, Coin coin) {
        return IntStream.range(0, p.length).filter(i -> coin.flip(p[i])).toArray();
    }
}
