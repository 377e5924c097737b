package com.acme;

import org.stmatch.sampling.SubsetSampler;
import org.stmatch.testing.SamplerContract;
import org.stmatch.verification.SamplerCheck;
import org.stmatch.verification.SamplerProperty;

class MySamplerTest implements SamplerContract {
    @Override
    public SubsetSampler sampler() {
        return new MySampler();
    }

    @Override // optional
    public SamplerCheck configure(SamplerCheck check) {
        return check.requiring(SamplerProperty.MARGINALS).samples(10_000);
    }
}
