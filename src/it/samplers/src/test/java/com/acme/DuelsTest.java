package com.acme;

import org.stmatch.sampling.SubsetSampler;
import org.stmatch.testing.SamplerContract;

class DuelsTest implements SamplerContract {
    @Override
    public SubsetSampler sampler() {
        return new Duels();
    }
}
