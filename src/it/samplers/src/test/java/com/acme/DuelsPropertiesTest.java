package com.acme;

import org.stmatch.sampling.SubsetSampler;
import org.stmatch.testing.SamplerPropertyContract;

class DuelsPropertiesTest implements SamplerPropertyContract {
    @Override
    public SubsetSampler sampler() {
        return new Duels();
    }
}
